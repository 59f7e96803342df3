import { describe, expect, it } from 'vitest';
import { shallowRef } from 'vue';
import { defaultDisplay } from '../../../src-renderer/results/display';
import { legendTicks } from '../../../src-renderer/results/legend';
import { matchingStep } from '../../../src-renderer/results/matching';
import { useResultScene } from '../../../src-renderer/results/use-result-scene';
import { PALETTES } from '../../../src-renderer/viewport/scene';
import { centresOf } from '../../../src-solver/mesh/mesh';
import { bond, elastic, meshOf, plate, stage } from '../../support/models';

function fieldOn(mesh, location, name, exact, more = {}) {
  const cells = location === 'interface' ? mesh.interfaces : mesh.elements;
  const places = location === 'node' ? mesh.coordinates : centresOf(mesh.coordinates, cells);
  const entries = Array.from({ length: places.length / 3 }, (_, at) =>
    [exact(...places.subarray(3 * at, 3 * at + 3))].flat(),
  );
  return { name, location, components: entries[0].length, values: Float32Array.from(entries.flat()), ...more };
}

function sceneOf(mesh, fields, changes, wider = []) {
  const display = { ...defaultDisplay('cracks'), isDeformed: false, ...changes };
  const loaded = shallowRef({ mesh, frame: { step: 1, fields, available: fields } });
  const none = () => undefined;
  return useResultScene(
    loaded,
    () => display,
    () => PALETTES.light,
    none,
    () => wider,
  ).value;
}

const along = (layers, axis) => layers.flatMap(({ points }) => [...points.filter((_, at) => at % 3 === axis)]);
const extentOf = (layers, axis) => [Math.min, Math.max].map((end) => Number(end(...along(layers, axis)).toFixed(4)));

const block = (more) =>
  meshOf(
    plate({
      space: { type: 'solid' },
      geometry: { type: 'box', size: [8, 4, 2] },
      mesh: { type: 'structured', element: 'hex8', size: 1 },
      stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
      ...more,
    }),
  ).mesh;

/** Each is a crack near x = 5.5 that reaches from y = 0 to 2. */
const CRACKED = {
  'cut elements'() {
    const mesh = block();
    const where = (values) => (x, y) => values.map((value) => (x > 5 && x < 6 && y < 2 ? value : 0));
    const internal = { drawn: 'internal' };
    return [
      mesh,
      fieldOn(mesh, 'element', 'crackOpening', where([0.1])),
      fieldOn(mesh, 'element', 'crackJump', where([0.1, 0, 0])),
      fieldOn(mesh, 'element', 'crackNormal', where([1, 0, 0]), internal),
      fieldOn(mesh, 'element', 'crackPoint', where([5.4, 0, 0]), internal),
    ];
  },
  interfaces() {
    const mesh = block({
      interfaces: { joint: { on: { type: 'box', min: [5, 0, 0], max: [5, 4, 2] }, where: 'surface' } },
      materials: { body: elastic(), bond: bond() },
    });
    return [mesh, fieldOn(mesh, 'interface', 'interfaceOpening', (_, y) => (y < 2 ? 0.1 : 0))];
  },
  'smeared elements'() {
    const mesh = block();
    return [mesh, fieldOn(mesh, 'element', 'crackOpening', (x, y) => (x > 5 && x < 6 && y < 2 ? 0.1 : 0))];
  },
};

describe.each(Object.keys(CRACKED))('a crack of %s', (kind) => {
  const [mesh, ...cracks] = CRACKED[kind]();
  const fields = [...cracks, fieldOn(mesh, 'node', 'displacement', (x) => [x > 5.2 ? 0.1 : 0, 0, 0])];

  it.each([{}, { field: 'displacement', showsCracks: true }])('is in a slice only where that meets it: %o', (view) => {
    const slice = (cutAxis, cutLevel) => sceneOf(mesh, fields, { ...view, cut: 'slice', cutAxis, cutLevel }).faces;
    expect(along(slice(0, 1.5), 0)).toEqual([]);
    expect(along(slice(1, 3.3), 0)).toEqual([]);
    for (const level of [0.7, 1]) {
      expect(extentOf(slice(2, level), 2)).toEqual([level, level]);
      expect(extentOf(slice(2, level), 1)).toEqual([0, 2]);
    }
  });

  it('is clipped with the body, on either side', () => {
    const clipped = (changes) => sceneOf(mesh, fields, { cut: 'clip', cutAxis: 1, cutLevel: 1, ...changes });
    expect(extentOf(clipped().faces, 1)).toEqual([0, 1]);
    expect(extentOf(clipped({ isCutFlipped: true }).faces, 1)).toEqual([1, 2]);
    expect(extentOf([clipped({ isCutFlipped: true }).shapes], 1)).toEqual([1, 4]);
    expect(along(clipped({ cutAxis: 0, cutLevel: 3 }).faces, 0)).toEqual([]);
  });

  it('offers no internal field', () =>
    expect(sceneOf(mesh, fields).showing.fields.map(({ name }) => name)).not.toContain('crackNormal'));
});

describe('a field that equals x − 2', () => {
  const mesh = block();
  const shown = (changes, wider) =>
    sceneOf(mesh, [fieldOn(mesh, 'element', 'f', (x) => x - 2)], { field: 'f', ...changes }, wider);

  it('is kept between the two ends of a threshold, or beyond them', () => {
    const kept = (isFlipped) => along([shown({ threshold: { low: 0, high: 3, isFlipped } }).shapes], 0);
    expect([...new Set(kept(false))].sort()).toEqual([2, 3, 4, 5]);
    expect([...new Set(kept(true))].sort()).toEqual([0, 1, 2, 5, 6, 7, 8]);
  });

  it('has a range that covers other steps, is centred for a diverging map, and never runs backwards', () => {
    expect(shown({}, [[-4, 1]]).showing.range).toEqual([-4, 5.5]);
    expect(shown({ map: 'blue–red' }).showing.range).toEqual([-5.5, 5.5]);
    expect(shown({ low: 9 }).showing.range).toEqual([9, 9]);
  });
});

it('draws a wall in its bond, and a plane within a brick only once it has cracked', () => {
  const geometry = { type: 'masonry-wall', length: 440, courses: 2, brick: [210, 50], joint: 10 };
  const { mesh } = meshOf(plate({ geometry, mesh: { type: 'structured', element: 'quad8', size: 60 } }));
  const isSplit = (x, y) => Math.abs(x - 110) < 1 && y < 60;
  const fields = [fieldOn(mesh, 'interface', 'interfaceDamage', (x, y) => Number(isSplit(x, y)))];
  /** Where upright lines stand in the lowest course. */
  function uprights({ points, start }) {
    const ends = Array.from(start.subarray(1), (end, line) => [3 * start[line], 3 * end - 3]);
    const upright = ends.filter(
      ([a, b]) => points[a] === points[b] && Math.abs(points[a + 1] + points[b + 1] - 60) < 59,
    );
    return [...new Set(upright.map(([a]) => Math.round(points[a])))].sort((a, b) => a - b);
  }
  const { scene, faces } = sceneOf(mesh, fields, { field: 'interfaceDamage' });
  expect(uprights(scene.layers.find(({ id }) => id === 'borders'))).toEqual([0, 220, 440]);
  expect(uprights(faces[0])).toEqual([110, 220]);
});

it('matches two runs by a monitor, on the same side of its peak and across units', () => {
  const runOf = (units, rows) => ({
    manifest: {
      units,
      monitors: [
        { name: 'load', quantity: 'force' },
        { name: 'cmod', quantity: 'length' },
      ],
    },
    ...{ project: {}, history: { columns: ['load', 'cmod'], rows }, frames: [...rows.keys()] },
  });
  const first = runOf(
    'N-mm',
    [0, 6, 10, 6, 2].map((load, step) => [load, step]),
  );
  const second = runOf(
    'N-m',
    [0, 3, 6, 9, 8, 7, 5.8, 4, 2].map((load, step) => [load, step / 2000]),
  );
  expect([1, 3].map((step) => matchingStep(first, step, second, 'load'))).toEqual([2, 6]);
  expect([1, 4].map((step) => matchingStep(first, step, second, 'cmod'))).toEqual([2, 8]);
});

it('labels a legend at the edges of its bands, with digits enough to tell them apart', () => {
  expect(legendTicks([0, 3], 6, 400).map(({ text }) => text)).toEqual(['0', '0.5', '1', '1.5', '2', '2.5', '3']);
  expect(legendTicks([1000, 1000.4], 0, 200).map(({ text }) => text)).toEqual(['1000', '1000.2', '1000.4']);
});
