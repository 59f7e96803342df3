import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readMesh } from '../../src-solver/results/run-reader';
import { fissura, run, writeProject } from '../support/command';
import { damage } from '../support/models';
import { cellPlate, dynamic, particleCube } from '../support/particles';

const pulled = [
  dynamic(
    2e-5,
    [
      { on: 'ymin', y: 0 },
      { on: 'ymax', y: 0.05 },
    ],
    { steps: 2 },
  ),
];

it.each([
  ['particles', particleCube({ stages: pulled }), 'tet4', 'tri3'],
  ['cells', cellPlate({ stages: pulled, materials: { body: damage({ density: 2.4e-9 }) } }), 'tri3', 'line2'],
])('a run of %s is exported with its open facets', (_, document, element, facet) => {
  const { folder, status } = run(writeProject(document), '--threads', '1');
  const file = join(folder, '..', 'last.vtu');
  expect([status, fissura(['export', folder, '--to', file]).status]).toEqual([0, 0]);
  const { elements } = JSON.parse(fissura(['info', file, '--json']).stdout);
  expect(elements[element]).toBe(readMesh(folder).elements.shapes.length);
  expect(elements[facet]).toBeGreaterThan(10);
});
