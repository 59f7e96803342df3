import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatJson } from '../../src-solver/schema/json';
import { fissura, run, summaryIn, writeProject } from '../support/command';
import { scratchFolder } from '../support/folders';
import { damage, elastic, HELD_LEFT, plate, point, stage } from '../support/models';

const SQUARE = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
1
2 1 "slab"
$EndPhysicalNames
$Nodes
4
1 0 0 0
2 10 0 0
3 10 4 0
7 0 4 0
$EndNodes
$Elements
1
1 3 2 1 1 1 7 3 2
$EndElements
`;

function projectWithMesh(text) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'slab.msh'), text);
  return writeProject(
    plate({
      geometry: { type: 'mesh-file', path: 'slab.msh' },
      mesh: undefined,
      regions: [{ on: 'slab', material: 'body' }],
    }),
    folder,
  );
}

describe('fissura run', () => {
  it('writes the run folder of the contract', () => {
    const { status, history, summary, folder } = run(
      projectWithMesh(SQUARE),
      '--set',
      'stages.0.control.steps=2',
      '--threads',
      '1',
    );
    expect(status).toBe(0);
    expect(Object.keys(history).slice(0, 4)).toEqual(['step', 'time', 'load', 'end']);
    expect([history.step, history.time]).toEqual([
      [0, 1, 2],
      [0, 0.5, 1],
    ]);
    // E A u / L = 12, and half of that times u is stored.
    const load = { min: 0, max: expect.closeTo(12, 9), final: expect.closeTo(12, 9) };
    const energy = {
      external: expect.closeTo(0.006, 12),
      elastic: expect.closeTo(0.006, 12),
      dissipated: 0,
      kinetic: 0,
    };
    expect(summary).toMatchObject({
      status: 'completed',
      unknowns: 8,
      steps: 2,
      threads: 1,
      monitors: { load },
      energy,
    });
    expect(Math.min(summary.seconds.total, summary.peakMemoryMB)).toBeGreaterThan(0);
    expect(readdirSync(folder).sort()).toEqual([
      'checkpoint.bin',
      'frames',
      'history.csv',
      'inputs',
      'log.txt',
      'mesh-0.bin',
      'project.fissura',
      'run.json',
      'summary.json',
    ]);
    expect(run(join(folder, 'project.fissura')).history).toEqual(history);
  });

  it('numbers new folders beside the project, and never replaces one', () => {
    const file = writeProject(plate());
    for (const name of ['001', '002']) expect(fissura(['run', file]).stdout).toContain(join('model.runs', name));
    const again = fissura(['run', file, '--out', join(file, '..', 'model.runs', '001')]);
    expect([again.status, again.stderr]).toEqual([2, expect.stringMatching(/not empty.*--resume/)]);
  });

  it('exits with 3 and keeps its steps when it cannot go on', () => {
    const stages = [stage(HELD_LEFT, { type: 'load', steps: 4 }, { loads: [{ type: 'force', on: 'xmax', x: 20 }] })];
    const { status, summary, history } = run(writeProject(plate({ materials: { body: damage() }, stages })));
    expect([status, summary.status]).toEqual([3, 'stopped']);
    expect(Math.max(...history.load)).toBeCloseTo(12, 0);
    expect(Math.max(...history.residual)).toBeLessThanOrEqual(1e-5);
  });

  it('runs on the portable solver when asked', () => {
    const folder = join(scratchFolder(), 'run');
    fissura(['run', writeProject(plate()), '--out', folder], { env: { ...process.env, FISSURA_BACKEND: 'portable' } });
    expect(summaryIn(folder)).toMatchObject({
      backend: 'portable',
      monitors: { load: { final: expect.closeTo(12, 9) } },
    });
  });
});

describe.each(['run', 'check'])('fissura %s', (command) => {
  const held = (...constraints) => plate({ stages: [stage(constraints)] });
  const CASES = [
    [
      'a wrong value',
      plate({ materials: { body: elastic(-5) } }),
      /model.fissura:\d+:\d+: materials.body.youngsModulus: must be above 0, but is -5\..* in MPa/,
    ],
    [
      'a value of the wrong kind',
      plate({ materials: { body: elastic('30 GPa') } }),
      /youngsModulus: must be a number.*for example 30000/,
    ],
    [
      'an unknown key',
      plate({ materials: { body: { type: 'elastic', youngModulus: 1, poissonRatio: 0 } } }),
      /:\d+:\d+: materials.body.youngModulus: unknown key. Did you mean "youngsModulus"/,
    ],
    [
      'an unknown type',
      plate({ geometry: { type: 'rectangel' } }),
      /geometry.type: "rectangel" is not known here. Did you mean "rectangle"/,
    ],
    ['a fault inside a selection', held({ on: { type: 'point' }, x: 0 }), /constraints.0.on.at: is missing/],
    [
      'an unknown group',
      held({ on: 'xmn', x: 0 }),
      /:\d+:\d+: stages.0.constraints.0.on: there is no group "xmn". Did you mean "xmin"/,
    ],
    [
      'an unknown material',
      plate({ regions: [{ on: 'all', material: 'steel' }] }),
      /regions.0.material: there is no material "steel". Use one of: body/,
    ],
    ['a point off the body', held({ on: point(50, 50), x: 0 }), /\(50, 50\) is not on the specimen/],
    [
      'a body that can slide',
      held({ on: 'xmin', x: 0 }),
      /stages.0.constraints: the body is not supported: it can move along y. Add a constraint/,
    ],
    ['a body that can turn', held({ on: point(0, 0), x: 0, y: 0 }), /not supported: it can turn/],
    [
      'conflicting constraints',
      held({ on: 'xmin', x: 0, y: 0 }, { on: 'ymin', x: 1 }),
      /node at \(0, 0\) is moved to 1 here, and to 0 by/,
    ],
    [
      'elements without material',
      plate({ regions: [{ on: { type: 'box', min: [0, 0], max: [4, 4] }, material: 'body' }] }),
      /regions: 6 elements have no material/,
    ],
    [
      'elements too large for a crack band',
      plate({ materials: { body: damage({ tensileStrength: 100 }) } }),
      /wider than 0.3.*Use smaller elements/,
    ],
    [
      'a mesh beyond the limit',
      plate({ mesh: { type: 'triangles', size: 1e-6 } }),
      /exceeds the limit of 40,000,000 elements/,
    ],
    ['a cut-off project', formatJson(plate()).slice(0, 300), /model.fissura:\d+:\d+: .*cut off/],
  ];

  function expectRefusal(file, message) {
    const folder = join(scratchFolder(), 'run');
    const { status, stderr } = fissura([command, file, ...(command === 'run' ? ['--out', folder] : [])]);
    expect(stderr).toMatch(message);
    expect([status, stderr.trim().split('\n').length, existsSync(folder)]).toEqual([2, 1, false]);
  }

  it.each(CASES)('refuses %s', (_, document, message) => expectRefusal(writeProject(document), message));
  it('refuses a cut-off mesh', () =>
    expectRefusal(projectWithMesh(SQUARE.slice(0, SQUARE.indexOf('7 0 4'))), /slab.msh:\d+: .*cut off.*again/));
  it('refuses a project that is not there', () =>
    expectRefusal('mesoscale-bean', /no such project file or example.*Did you mean "mesoscale-beam"/));
});

it('fissura check accepts an example and changes nothing', () => {
  const cwd = scratchFolder();
  expect(fissura(['check', 'mesoscale-beam'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/is valid: \d+ elements/),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

it('keeps a monitor’s name from becoming a spreadsheet formula', () => {
  const { folder } = run(writeProject(plate({ monitors: { '=1+1': plate().monitors.load } })));
  expect(readFileSync(join(folder, 'history.csv'), 'utf8')).toMatch(/^step,time,'=1\+1,/);
});
