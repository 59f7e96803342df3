import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withChanges } from '../../src-solver/project/document/overrides';
import { fissura, run, writeProject } from '../support/command';
import { scratchFolder } from '../support/folders';
import { elastic, plate } from '../support/models';
import { templateNamed } from '../support/resized-templates';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

it('writes a template, and replaces a file only when told to', () => {
  const file = join(scratchFolder(), 'wedge.fissura');
  const create = (...flags) => fissura(['new', 'wedge-splitting', '--to', file, ...flags]);
  writeFileSync(file, 'mine');
  expect(create()).toMatchObject({ status: 2, stderr: expect.stringMatching(/exists already.*--force/) });
  expect(readFileSync(file, 'utf8')).toBe('mine');
  expect(create('--force').status).toBe(0);
  expect(read(file)).toEqual(templateNamed('wedge-splitting'));
  expect(fissura(['new', 'wedge-spliting', '--to', file]).stderr).toMatch(/Did you mean "wedge-splitting"/);
});

it('runs with a variable that is set, stores its expressions, and knows the run again', () => {
  const file = writeProject(plate({ variables: { E: 30000 }, materials: { body: elastic('=E') } }));
  const { summary, folder } = run(file, '--set', 'variables.E=20000');
  // E A ε = 20000 × 4 × 1e-4.
  expect(summary.monitors.load.max).toBeCloseTo(8, 6);
  const stored = join(folder, 'project.fissura');
  expect(read(stored)).toMatchObject({ variables: { E: 20000 }, materials: { body: { youngsModulus: '=E' } } });
  expect([stored, file].map((one) => fissura(['run', one, '--out', folder, '--resume']).status)).toEqual([0, 2]);
});

it.each([
  ['no load', { 'stages.0.loads': [] }],
  ['a load on a support', { 'stages.0.loads.0.on': 'support_left' }],
  [
    'no load after another',
    { 'stages.1': { type: 'static', control: { type: 'gauge', monitor: 'cmod', target: 2, steps: 1 } } },
  ],
])('does not pass a gauge stage with %s', (_, changes) => {
  const beam = withChanges(templateNamed('three-point-bending'), { 'mesh.refinements': [], ...changes });
  expect(fissura(['check', writeProject(beam)])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/does not move the gauge/),
  });
});
