import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { insphere } from 'robust-predicates';
import { describe, expect, it } from 'vitest';
import { drawDiameters, volumeOfSphere } from '../../../src-solver/geometry/aggregates/particles';
import { areaNormal, inner, minus } from '../../../src-solver/geometry/space';
import { seededRandom } from '../../../src-solver/math/random';
import { range } from '../../../src-solver/math/vectors';
import { boundaryFaces } from '../../../src-solver/mesh/faces';
import { centresOf, nodesOf } from '../../../src-solver/mesh/mesh';
import { powerCentre } from '../../../src-solver/mesh/meshers/tetrahedra/duals';
import { powerTest } from '../../../src-solver/mesh/meshers/tetrahedra/power-test';
import { delaunayCells, volumeOfTetrahedron } from '../../../src-solver/mesh/meshers/tetrahedra/tetrahedra';
import { scratchFolder } from '../../support/folders';
import { refusalOf, relativeError } from '../../support/models';
import { meshOf, particleCube, particleMethod, sum } from '../../support/particles';

const pointOf = ({ coordinates }, node) => [...coordinates.subarray(3 * node, 3 * node + 3)];
const volumesOf = ({ coordinates, elements }) =>
  Array.from(elements.shapes, (_, cell) => volumeOfTetrahedron(coordinates, elements.nodes, cell));
const grid = (side) =>
  [...range(side ** 3)].map((at) => [at % side, Math.floor(at / side) % side, Math.floor(at / side ** 2)]);

function triangulate(points, weights) {
  const coordinates = Float64Array.from(points.flat());
  return { coordinates, elements: delaunayCells(coordinates, weights) };
}

function skinArea(mesh) {
  const faces = boundaryFaces(mesh.elements);
  const cornersOf = (face) => Array.from(nodesOf(faces, face), (node) => pointOf(mesh, node));
  return sum(Array.from(faces.shapes, (_, face) => Math.hypot(...areaNormal(cornersOf(face))) / 2));
}

describe('Delaunay tetrahedra', () => {
  it('fill a cube with empty spheres, also when points repeat or share planes and spheres', () => {
    const coordinate = fc.integer({ min: 0, max: 4 }).map((step) => step / 4);
    const points = fc.array(fc.tuple(coordinate, coordinate, coordinate), { maxLength: 60, size: 'max' });
    const holds = (more) => {
      const all = [...grid(2), ...more];
      const mesh = triangulate(all);
      expect(Math.min(...volumesOf(mesh))).toBeGreaterThan(0);
      expect(sum(volumesOf(mesh))).toBeCloseTo(1, 12);
      expect(skinArea(mesh)).toBeCloseTo(6, 12);
      const spheres = Array.from(mesh.elements.shapes, (_, cell) =>
        [...nodesOf(mesh.elements, cell)].flatMap((node) => all[node]),
      );
      expect(spheres.some((corners) => all.some((point) => insphere(...corners, ...point) > 0))).toBe(false);
    };
    fc.assert(fc.property(points, holds), { seed: 1, numRuns: 30 });
  });

  it('with weights leave no point nearer to a power centre than its own corners', () => {
    const random = seededRandom(3);
    const points = [...grid(2), ...Array.from({ length: 60 }, () => [random(), random(), random()])];
    const weights = Float64Array.from(points, (_, index) => (index < 8 ? 0 : 0.08 * random()));
    const mesh = triangulate(points, weights);
    expect(sum(volumesOf(mesh))).toBeCloseTo(1, 12);
    expect(new Set(mesh.elements.nodes).size).toBeLessThan(points.length);
    mesh.elements.shapes.forEach((_, cell) => {
      const centre = powerCentre(mesh, cell, weights);
      const powers = points.map((point, node) => inner(minus(point, centre), minus(point, centre)) - weights[node]);
      expect(Math.min(...powers)).toBeCloseTo(powers[mesh.elements.nodes[4 * cell]], 7);
    });
  });

  it('decide a power test that rounding cannot', () => {
    const corners = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ].map((point) => [...point, 0]);
    expect([-1e-30, 0, 1e-30].map((weight) => powerTest([...corners, [1, 1, 1, weight]]))).toEqual([-1, 0, 1]);
  });
});

describe('particles', () => {
  it('follow a measured sieve curve', () => {
    const sieves = [
      [2, 30],
      [4, 40],
      [8, 85],
      [16, 100],
    ].map(([size, passing]) => ({ size, passing }));
    const diameters = drawDiameters({ grading: { type: 'sieve', sieves }, minSize: 4 }, 3e6, seededRandom(1));
    const fine = sum(diameters.filter((diameter) => diameter < 8).map(volumeOfSphere));
    expect(Math.abs(fine / 3e6 - 45 / 60)).toBeLessThan(0.02);
  });

  it('are the same for one seed, and differ for another', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => meshOf(particleCube({ seed })).mesh.coordinates);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  const drawnOut = (geometry, seed, more = {}) =>
    meshOf(particleCube({ seed, space: { type: 'solid', thickness: 48 }, geometry, ...more }));

  it.each([0.3, 2, 5])('leave a notch %d wide open, with exactly the specimen’s volume and surface', (notchWidth) => {
    for (const seed of [1, 2]) {
      const { mesh, warnings } = drawnOut(
        { type: 'notched-beam', length: 90, depth: 50, span: 70, notchDepth: 20, notchWidth },
        seed,
      );
      const area = 90 * 50 - 20 * notchWidth;
      expect(relativeError(sum(volumesOf(mesh)), 48 * area)).toBeLessThan(1e-9);
      expect(relativeError(skinArea(mesh), 2 * area + 48 * (280 + 40))).toBeLessThan(1e-9);
      expect(mesh.groups.get('support_left').nodes.length).toBeGreaterThan(4);
      expect(warnings).toEqual([]);
    }
  });

  it('follow slanted walls, a sharp corner and a hole', () => {
    const vertices = [
      [0, 0],
      [130, 10],
      [70, 50],
      [60, 100],
      [-10, 80],
    ];
    const holes = [
      {
        type: 'polygon',
        vertices: [
          [20, 30],
          [45, 35],
          [30, 55],
        ],
      },
    ];
    const { mesh } = drawnOut({ type: 'polygon', vertices, holes }, 1);
    expect(relativeError(sum(volumesOf(mesh)), 48 * (7800 - 287.5))).toBeLessThan(1e-9);
  });

  it('follow a round hole and a cylinder to within their chords', () => {
    const holes = [{ type: 'circle', centre: [40, 40], radius: 15 }];
    const { mesh } = drawnOut(
      {
        type: 'polygon',
        vertices: [
          [0, 0],
          [80, 0],
          [80, 80],
          [0, 80],
        ],
        holes,
      },
      1,
    );
    expect(relativeError(sum(volumesOf(mesh)), 48 * (6400 - 225 * Math.PI))).toBeLessThan(0.015);
    const centres = centresOf(mesh.coordinates, mesh.elements);
    expect(
      mesh.elements.shapes.every((_, cell) => Math.hypot(centres[3 * cell] - 40, centres[3 * cell + 1] - 40) > 14.9),
    ).toBe(true);
    const cylinder = meshOf(particleCube({ geometry: { type: 'cylinder', diameter: 70, height: 50 } })).mesh;
    expect(relativeError(sum(volumesOf(cylinder)), Math.PI * 35 ** 2 * 50)).toBeLessThan(0.02);
    const onMantle = (node) => Math.hypot(cylinder.coordinates[3 * node], cylinder.coordinates[3 * node + 2]) > 34.99;
    expect(cylinder.groups.get('mantle').nodes).toEqual(range(cylinder.dual.radii.length).filter(onMantle));
  });

  it('fill an STL surface, graded by a sieve file', () => {
    const corners = [
      [0, 0, 0],
      [150, 10, 5],
      [20, 140, -5],
      [30, 40, 160],
    ];
    const facet = (face) =>
      `facet normal 0 0 0\nouter loop\n${face.map((at) => `vertex ${corners[at].join(' ')}\n`).join('')}endloop\nendfacet\n`;
    const folder = scratchFolder();
    writeFileSync(
      join(folder, 'body.stl'),
      `solid body\n${[
        [0, 2, 1],
        [0, 1, 3],
        [1, 2, 3],
        [2, 0, 3],
      ]
        .map(facet)
        .join('')}endsolid body\n`,
    );
    writeFileSync(join(folder, 'sieves.csv'), 'Sieve [mm],Passing [%]\n4,60\n8,90\n12,100\n');
    const method = particleMethod({ grading: { type: 'sieve-file', path: 'sieves.csv' } });
    const { mesh } = meshOf(particleCube({ geometry: { type: 'stl-file', path: 'body.stl' }, method }), folder);
    expect(relativeError(sum(volumesOf(mesh)), inner(areaNormal(corners), corners[3]) / 6)).toBeLessThan(1e-9);
    expect(Math.max(...mesh.dual.radii)).toBeGreaterThan(4);
  });

  it('come nearer to the surface of a thin specimen, with a warning', () => {
    const { mesh, warnings } = meshOf(
      particleCube({ geometry: { type: 'box', size: [60, 42, 42] }, method: particleMethod() }),
    );
    expect(warnings.map(({ problem }) => problem)).toEqual([expect.stringMatching(/nearer to the surface/)]);
    expect(relativeError(sum(volumesOf(mesh)), 60 * 42 * 42)).toBeLessThan(1e-9);
  });

  it('that cannot be packed are refused', () => {
    const method = particleMethod({ gap: 1 });
    expect(refusalOf(() => meshOf(particleCube({ method })))).toMatch(/method: the mix cannot be packed: after \d+ of/);
  });
});
