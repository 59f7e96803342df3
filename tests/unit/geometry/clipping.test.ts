import { describe, expect, it } from 'vitest';
import { drawPolyhedron, facesOf, volumeOfPolyhedron } from '../../../src-solver/geometry/aggregates/polyhedron';
import { clipPolyhedron, clipToConvex, splitPolygon } from '../../../src-solver/geometry/clipping';
import { signedArea } from '../../../src-solver/geometry/plane';
import { areaNormal, inner, plus, unit } from '../../../src-solver/geometry/space';
import { seededRandom } from '../../../src-solver/math/random';
import { range } from '../../../src-solver/math/vectors';
import { cutElement, measureOf } from '../../../src-solver/mesh/cutting/cutting';
import { bareMesh, CellList } from '../../../src-solver/mesh/mesh';
import { SHAPE, SHAPES } from '../../../src-solver/mesh/shapes';

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const CUBE = [0, 1].flatMap((z) => SQUARE.map(([x, y]) => [x, y, z]));
const CUBE_FACES = SHAPES[SHAPE.hex8].faces.map(({ nodes }) => nodes.map((node) => CUBE[node]));

const clipped = (faces, normal, level) =>
  clipPolyhedron(
    faces.map((corners) => ({ corners })),
    { normal, level },
    1e-12,
    (corners) => ({ corners, isSection: true }),
  );

/** By the divergence theorem, so a face that is missing or turned inwards shows. */
const volumeOf = (faces) =>
  faces
    .flatMap(({ corners }) => corners.slice(2).map((last, k) => [corners[0], corners[k + 1], last]))
    .reduce((sum, triangle) => sum + inner(areaNormal(triangle), plus(triangle[0], 1, [1, 2, 3])) / 6, 0);

const drawDirection = (random) => unit([0, 1, 2].map(() => random() - 0.5));

describe('a cut polygon', () => {
  it('has two sides whose areas add up, also when the cut passes through a corner', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 200; trial++) {
      const angles = Array.from({ length: 3 + (trial % 6) }, () => 2 * Math.PI * random()).sort((a, b) => a - b);
      const polygon = angles.map((angle) => [2 * Math.cos(angle), Math.sin(angle)]);
      const [x, y] = trial % 2 ? polygon[1] : [random() - 0.5, random() - 0.5];
      const [a, b] = drawDirection(random);
      const heightOf = (corner) => a * (corner[0] - x) + b * (corner[1] - y);
      const { behind, before, section } = splitPolygon(polygon, heightOf);
      expect(signedArea(behind) + signedArea(before)).toBeCloseTo(signedArea(polygon), 12);
      expect(Math.max(...behind.map(heightOf), ...section.map(heightOf))).toBeLessThan(1e-12);
      expect(Math.min(...before.map(heightOf), ...section.map(heightOf))).toBeGreaterThan(-1e-12);
    }
  });

  it('is counted once if it lies in the cut', () => {
    expect(splitPolygon(SQUARE, () => 0)).toMatchObject({ behind: SQUARE, before: [] });
  });

  it('leaves a regular octagon of a square and the same square turned by 45°', () => {
    const turned = [0, 1, 2, 3].map((k) => [Math.cos, Math.sin].map((f) => 0.5 + Math.SQRT1_2 * f((k * Math.PI) / 2)));
    for (const window of [turned, turned.toReversed()])
      expect(signedArea(clipToConvex(SQUARE, window))).toBeCloseTo(2 * (Math.SQRT2 - 1), 12);
  });
});

describe('a cut polyhedron', () => {
  it('has two sides whose volumes add up, also when the cut passes through a corner', () => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 40; trial++) {
      const polyhedron = drawPolyhedron(random);
      const normal = drawDirection(random);
      const level = trial % 2 ? inner(normal, polyhedron.vertices[0]) : random() - 0.5;
      const [behind, before] = [1, -1].map((sign) =>
        volumeOf(clipped(facesOf(polyhedron), plus([0, 0, 0], sign, normal), sign * level)),
      );
      expect(Math.min(behind, before)).toBeGreaterThan(-1e-12);
      expect(behind + before).toBeCloseTo(volumeOfPolyhedron(polyhedron), 10);
    }
  });

  it.each([
    ['a triangle through three corners', 1, 3, Math.sqrt(3) / 2, 1 / 6],
    ['a regular hexagon', 1.5, 6, (3 * Math.sqrt(3)) / 4, 1 / 2],
  ])('shows %s across the diagonal of a cube', (_, sum, count, area, volume) => {
    const faces = clipped(CUBE_FACES, unit([1, 1, 1]), sum / Math.sqrt(3));
    expect(faces.at(-1).corners).toHaveLength(count);
    expect(measureOf(faces.at(-1).corners)).toBeCloseTo(area, 12);
    expect(volumeOf(faces)).toBeCloseTo(volume, 12);
  });

  it('has the same section as an element of its shape', () => {
    const random = seededRandom(3);
    const cells = new CellList();
    cells.add(SHAPE.hex8, range(8));
    const mesh = bareMesh(3, Float64Array.from(CUBE.flat()), cells.toCells());
    for (let trial = 0; trial < 50; trial++) {
      const plane = { point: [random(), random(), random()], normal: drawDirection(random) };
      const section = cutElement(mesh, 0, plane).map(({ at }) => at);
      const { corners } = clipped(CUBE_FACES, plane.normal, inner(plane.normal, plane.point)).at(-1);
      expect(measureOf(section)).toBeCloseTo(measureOf(corners), 12);
      expect(inner(areaNormal(section), plane.normal)).toBeGreaterThan(0);
    }
  });
});
