import { describe, expect, it } from 'vitest';
import { scalarsOf } from '../../../src-solver/mesh/field-components';
import { pack, unpack } from '../../../src-solver/results/packed';
import { atVertices, clip, sliceOf, surfaceOf } from '../../../src-solver/results/surface';
import { plate, prepare, stage } from '../../support/models';

const { mesh } = prepare(
  plate({
    space: { type: 'solid' },
    geometry: { type: 'box', size: [4, 3, 2] },
    mesh: { type: 'structured', element: 'hex8', size: 1 },
    stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
  }),
);

function areaOf(surface) {
  const points = atVertices(surface, mesh.coordinates, 3);
  let area = 0;
  surface.cells.forEach((_, polygon) => {
    const from = (vertex) =>
      [0, 1, 2].map((axis) => points[3 * vertex + axis] - points[3 * surface.start[polygon] + axis]);
    for (let vertex = surface.start[polygon] + 2; vertex < surface.start[polygon + 1]; vertex++) {
      const [a, b] = [from(vertex - 1), from(vertex)];
      area += Math.hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]) / 2;
    }
  });
  return area;
}

describe('a 4 × 3 × 2 block', () => {
  it('has a skin of area 52', () => expect(areaOf(surfaceOf(mesh))).toBeCloseTo(52, 5));

  it('clipped to 1 × 3 × 2 has a skin of area 22', () => {
    const isShown = new Uint8Array(24).fill(1);
    clip(mesh, { axis: 0, level: 1.2 }, isShown);
    expect(areaOf(surfaceOf(mesh, isShown))).toBeCloseTo(22, 5);
  });

  it.each([1.3, 2])('has a slice of area 8 at y = %d', (level) => {
    const slice = sliceOf(mesh, { axis: 1, level });
    expect(areaOf(slice)).toBeCloseTo(8, 5);
    atVertices(slice, mesh.coordinates, 3).forEach((value, at) => at % 3 === 1 && expect(value).toBeCloseTo(level, 6));
  });

  it('survives packing, and is refused when cut short', () => {
    expect(unpack(pack(mesh))).toEqual(mesh);
    expect(() => unpack(pack(mesh).subarray(0, -16))).toThrow(/cut off/);
  });
});

it.each([
  ['max principal', [6, 2]],
  ['mid principal', [0, -1]],
  ['min principal', [-4, -1]],
  ['von Mises', [Math.sqrt(76), 3]],
])('finds the %s value of a plane and of a spatial tensor', (component, expected) => {
  const values = Float32Array.of(4, -2, 0, 0, 0, 4, 0, 0, 0, 1, 1, 1);
  scalarsOf({ values, components: 6 }, component).forEach((value, index) =>
    expect(value).toBeCloseTo(expected[index], 5),
  );
});
