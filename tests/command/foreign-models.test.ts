/** Whole models to and from CalculiX and Gmsh. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { keysFromDeck } from '../../src-solver/formats/deck-start';
import { inspectFile } from '../../src-solver/formats/inspect';
import { seededRandom } from '../../src-solver/math/random';
import { fissura, writeProject } from '../support/command';
import { bond, elastic, solve } from '../support/models';
import { isInstalled, pulled, scratch } from '../unit/formats/helpers';

const { folder, put } = scratch();

function calculix(context, name, set) {
  context.skip(!isInstalled('ccx'), 'CalculiX is not installed');
  const { status, stdout } = spawnSync('ccx', [name], { cwd: folder, encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  return Number(
    new RegExp(`total force.*${set}.*\\s+\\S+\\s+(\\S+)`).exec(readFileSync(join(folder, `${name}.dat`), 'utf8'))[1],
  );
}

/** 99 stones that are meshed on their own, each finer than the hole in the mortar that it is tied into. */
function mesoscaleDeck() {
  const random = seededRandom(5);
  const [points, bricks, sides] = [new Map(), { mortar: [], stones: [] }, []];
  const nodeAt = (part, place) => {
    const key = `${part} ${place}`;
    if (!points.has(key)) points.set(key, { label: points.size + 1, place });
    return points.get(key).label;
  };
  const count = () => bricks.mortar.length + bricks.stones.length;
  function addBrick(part, [x, y, z], size, depth) {
    const corners = [z, z + depth].flatMap((level) =>
      [
        [x, y],
        [x + size, y],
        [x + size, y + size],
        [x, y + size],
      ].map((at) => nodeAt(part, [...at, level])),
    );
    bricks[part === 'mortar' ? 'mortar' : 'stones'].push([count() + 1, ...corners].join(', '));
    return count();
  }
  const isHole = (i, j) => i % 2 && j % 2;
  const mortar = Array.from({ length: 19 }, (_, i) =>
    Array.from({ length: 23 }, (__, j) => !isHole(i, j) && addBrick('mortar', [6 * i, 6 * j, 0], 6, 6)),
  );
  mortar.forEach((column, i) =>
    column.forEach((brick, j) => {
      if (brick) return;
      const parts = random() < 0.5 ? 2 : 3;
      const along = [...Array(parts).keys()];
      const own = along.map((a) =>
        along.map((b) => addBrick(`${i} ${j}`, [6 * i + (6 * a) / parts, 6 * j + (6 * b) / parts, 0], 6 / parts, 6)),
      );
      const skin = along.flatMap((at) => [
        `${own[at][0]}, S3`,
        `${own[parts - 1][at]}, S4`,
        `${own[at][parts - 1]}, S5`,
        `${own[0][at]}, S6`,
      ]);
      const hole = [
        `${column[j - 1]}, S5`,
        `${mortar[i + 1][j]}, S6`,
        `${column[j + 1]}, S3`,
        `${mortar[i - 1][j]}, S4`,
      ];
      const name = `${i}x${j}`;
      sides.push(
        `*SURFACE, NAME=S${name}`,
        ...skin,
        `*SURFACE, NAME=M${name}`,
        ...hole,
        `*TIE, NAME=T${name}`,
        `S${name}, M${name}`,
      );
    }),
  );
  const all = [...points.values()];
  const level = (name, y) => [
    `*NSET, NSET=${name}`,
    ...all.filter(({ place }) => place[1] === y).map(({ label }) => label),
  ];
  const phase = (name, modulus) => [
    `*ELEMENT, TYPE=C3D8, ELSET=${name}`,
    ...bricks[name],
    `*MATERIAL, NAME=${name}`,
    '*ELASTIC',
    `${modulus}, 0.2`,
    `*SOLID SECTION, ELSET=${name}, MATERIAL=${name}`,
  ];
  const step = [
    '*STEP',
    '*STATIC',
    '*BOUNDARY',
    'BASE, 1, 3, 0.',
    'TOP, 2, 2, 0.01',
    '*NODE PRINT, NSET=TOP, TOTALS=YES',
    'RF',
    '*END STEP',
    '',
  ];
  const nodes = all.map(({ label, place }) => [label, ...place].join(', '));
  return [
    '*NODE',
    ...nodes,
    ...phase('mortar', '20000.'),
    ...phase('stones', '70000.'),
    ...level('BASE', 0),
    ...level('TOP', 138),
    ...sides,
    ...step,
  ].join('\n');
}

it('a deck of 100 tied parts carries the load that CalculiX finds', (context) => {
  const { start, pieces, ties } = inspectFile(put('stones.inp', mesoscaleDeck()));
  expect([pieces, ties]).toEqual([100, 99]);
  const { curve } = solve(
    { format: 1, units: 'N-mm', geometry: { type: 'mesh-file', path: 'stones.inp' }, ...keysFromDeck(start, 3, 1) },
    { folder },
  );
  const theirs = calculix(context, 'stones', 'TOP');
  console.log(`Tied stones: Fissura ${curve('load').at(-1)} N, CalculiX ${theirs} N`);
  expect(Math.abs(curve('load').at(-1) / theirs - 1)).toBeLessThan(0.005);
});

it('an export keeps platens that turn, and says what it leaves out', (context) => {
  const document = pulled({
    space: { type: 'plane-strain', thickness: 5 },
    geometry: { type: 'rectangle', size: [30, 90] },
    mesh: { type: 'triangles', size: 6 },
    platens: ['ymin', 'ymax'].map((on) => ({ on, rotates: true, offset: [-8, 0] })),
  });
  document.stages[0].constraints = [
    { on: 'ymin', x: 0, y: 0 },
    { on: 'ymax', x: 0, y: 0.02 },
  ];
  const ours = solve(document).curve('load').at(-1);
  const twoStages = { ...document, stages: [document.stages[0], document.stages[0]] };
  expect(fissura(['export', writeProject(twoStages), '--to', join(folder, 'platens.inp')]).stderr).toMatch(
    /leaves out the stages after the first/,
  );
  expect(Math.abs(calculix(context, 'platens', 'YMAX') / ours - 1)).toBeLessThan(0.001);
});

it.for(['inp', 'vtu'])('a solid with a bonded core comes back from its own .%s', (format) => {
  const materials = {
    body: elastic(),
    bond: bond({ penaltyStiffness: 2000, tensileStrength: 100, softening: { type: 'linear', fractureEnergy: 50 } }),
  };
  const regions = [
    { on: 'all', material: 'body' },
    { on: 'interfaces', material: 'bond' },
  ];
  const keys = {
    materials,
    regions,
    geometry: { type: 'box', size: [12, 12, 12] },
    mesh: { type: 'structured', element: 'hex8', size: 3 },
  };
  const document = pulled(
    { ...keys, interfaces: { interfaces: { on: { type: 'box', min: [3, 3, 3], max: [9, 9, 9] }, where: 'around' } } },
    true,
  );
  expect(fissura(['export', writeProject(document, folder), '--to', join(folder, `bonded.${format}`)]).status).toBe(0);
  const back = solve(pulled({ materials, regions, geometry: { type: 'mesh-file', path: `bonded.${format}` } }, true), {
    folder,
  });
  expect(back.mesh.interfaces.shapes).toHaveLength(24);
  expect(back.curve('load').at(-1)).toBeCloseTo(solve(document).curve('load').at(-1), 6);
});

it('a series that is exported again keeps no step of the earlier one, and states units', () => {
  for (const steps of [3, 1]) {
    const document = pulled({ geometry: { type: 'rectangle', size: [4, 4] }, mesh: { type: 'triangles', size: 4 } });
    document.stages[0].control.steps = steps;
    fissura(['run', writeProject(document), '--out', join(folder, `run${steps}`)]);
    fissura(['export', join(folder, `run${steps}`), '--to', join(folder, 'series.pvd')]);
  }
  expect(readdirSync(join(folder, 'series'))).toEqual(['series_00000.vtu', 'series_00001.vtu']);
  expect(readFileSync(join(folder, 'series', 'series_00001.vtu'), 'utf8')).toMatch(/Name="stress"[^>]* Units="MPa"/);
});

const EXTRUSIONS = {
  tetrahedra: ['', ''],
  wedges: ['', '{ Surface{1}; Layers{2}; Recombine; }'],
  bricks: ['Transfinite Surface{1}; Recombine Surface{1};', '{ Surface{1}; Layers{2}; Recombine; }'],
};
it.for(Object.keys(EXTRUSIONS))('Gmsh’s %s carry E A ε from each of its formats', (kind, context) => {
  context.skip(!isInstalled('gmsh'), 'Gmsh is not installed');
  const [before, layers] = EXTRUSIONS[kind];
  const corners = [
    [0, 0],
    [4, 0],
    [4, 8],
    [0, 8],
  ].map((at, index) => `Point(${index + 1}) = {${at}, 0, 4};`);
  const lines = [1, 2, 3, 4].map((line) => `Line(${line}) = {${line}, ${(line % 4) + 1}};`);
  const script = `${corners.join('')}${lines.join('')} Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; ${before} Extrude {0, 0, 2} ${layers || '{ Surface{1}; }'} Physical Volume("body") = {1}; Mesh.SecondOrderIncomplete = 1;\n`;
  put(`${kind}.geo`, script);
  for (const [format, order] of [
    ['key', 1],
    ['bdf', 2],
    ['unv', 2],
  ]) {
    const path = `${kind}.${format}`;
    expect(spawnSync('gmsh', ['-3', '-order', order, `${kind}.geo`, '-o', path], { cwd: folder }).status).toBe(0);
    const { curve } = solve(pulled({ geometry: { type: 'mesh-file', path } }, true), { folder });
    expect(curve('load').at(-1), path).toBeCloseTo((30000 * 8 * 0.01) / 8, 2);
  }
});
