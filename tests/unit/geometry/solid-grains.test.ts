import { describe, expect, it } from 'vitest';
import { writeGrainList } from '../../../src-solver/formats/grain-list';
import { inclusionsOf, probeOf } from '../../../src-solver/geometry/aggregates/inclusions';
import { areaOf } from '../../../src-solver/geometry/aggregates/mesostructure';
import {
  arePolyhedraApart,
  convexHull,
  drawPolyhedron,
  volumeOfPolyhedron,
} from '../../../src-solver/geometry/aggregates/polyhedron';
import { outOfGrainFrame } from '../../../src-solver/geometry/space';
import { seededRandom } from '../../../src-solver/math/random';
import { geodesicSphere } from '../../../src-solver/mesh/meshers/solids/grain-surfaces';
import { closestContact, listGrains } from '../../support/ellipsoids';
import { plate, refusalOf, relativeError } from '../../support/models';
import { grainsOf, listed, meshOf, mix, solid } from '../../support/solids';
import { scratch } from '../formats/helpers';
import { binaryStl, boxFacets } from '../formats/samples';

const PORES = { volumeFraction: 0.02, minSize: 2, maxSize: 3 };
const cubeAt = (low, side) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => low.map((value, axis) => value + side * ((corner >> axis) & 1)));
const panel = (changes) =>
  plate({ geometry: { type: 'rectangle', size: [50, 40] }, mesh: { type: 'triangles', size: 2 }, ...changes });

it.each([
  [
    'ellipsoids in a box',
    solid({ geometry: { type: 'box', size: [40, 50, 30] } }),
    'ellipsoids',
    [297, 30.796236, 33.343776],
  ],
  ['a section of ellipsoids', panel(), 'ellipsoids', [514, 15.19145, 7.29811]],
  ['ellipses', panel(), 'ellipses', [20, 38.121751, 23.75527]],
  ['polygons', panel(), 'polygons', [22, 30.445773, 17.009806]],
])('places %s where version 0.1.0 did', (_, document, shape, [count, x, y]) => {
  const grains = listGrains(grainsOf({ ...document, seed: 7, aggregates: mix({ shape, minSize: 3 }) }).grains);
  expect(grains).toHaveLength(count);
  expect([...grains.at(-1).subarray(0, 2)]).toEqual([expect.closeTo(x, 5), expect.closeTo(y, 5)]);
});

describe('convex hulls', () => {
  it('find the six faces of a cube, whatever else lies in it or on it', () => {
    const hull = convexHull([[1, 0, 0], [1, 1, 2], [1, 1, 1], ...cubeAt([0, 0, 0], 2)]);
    expect([hull.vertices.length, hull.faces.map(({ length }) => length)]).toEqual([8, [4, 4, 4, 4, 4, 4]]);
    expect(volumeOfPolyhedron(hull)).toBeCloseTo(8, 12);
    expect(convexHull(cubeAt([0, 0, 0], 2).slice(0, 4))).toBeUndefined();
  });

  it('of random grains obey Euler’s formula', () => {
    const random = seededRandom(3);
    for (let grain = 0; grain < 100; grain++) {
      const { vertices, faces } = drawPolyhedron(random);
      expect(vertices.length - faces.flat().length / 2 + faces.length).toBe(2);
    }
  });

  it('are apart when only their edges show it', () => {
    const wedge = (z) =>
      convexHull([
        [-1, 0, z],
        [1, 0, z],
        [0, -1, z - 1],
        [0, 1, z - 1],
      ]);
    expect([1.01, 0.99].map((z) => arePolyhedraApart(wedge(0), wedge(z)))).toEqual([true, false]);
  });
});

const inBox = (point, min, max) => point.every((value, axis) => value > min[axis] && value < max[axis]);
const twoBlocks = scratch().put(
  'blocks.stl',
  binaryStl([...boxFacets([0, 0, 0], [20, 30, 30]), ...boxFacets([25, 0, 0], [45, 30, 30])]),
);

describe.each([
  [
    'a cylinder',
    { geometry: { type: 'cylinder', diameter: 30, height: 40 } },
    9000 * Math.PI,
    ([x, y, z]) => Math.hypot(x, z) < 15 && y > 0 && y < 40,
  ],
  [
    'a notched beam',
    {
      space: { type: 'solid', thickness: 20 },
      geometry: { type: 'notched-beam', length: 50, depth: 30, span: 40, notchDepth: 15, notchWidth: 1 },
    },
    29700,
    (point) => inBox(point, [-25, 0, 0], [25, 30, 20]) && !(Math.abs(point[0]) < 0.5 && point[1] < 15),
  ],
  [
    'an STL surface',
    { geometry: { type: 'stl-file', path: twoBlocks } },
    36000,
    (point) => inBox(point, [0, 0, 0], [20, 30, 30]) || inBox(point, [25, 0, 0], [45, 30, 30]),
  ],
])('%s', (_, shape, volume, isInside) => {
  it.each(['spheres', 'ellipsoids', 'polyhedra'])('holds its share of %s and pores, wholly and apart', (grainShape) => {
    const mesostructure = grainsOf(solid({ ...shape, aggregates: mix({ shape: grainShape, pores: PORES }) }));
    const inclusions = inclusionsOf(mesostructure);
    const volumeOf = ({ values, polyhedron }) =>
      polyhedron ? volumeOfPolyhedron(polyhedron) : (4 / 3) * Math.PI * values[3] * values[4] * values[5];
    const fractionOf = (some) => some.reduce((sum, one) => sum + volumeOf(one), 0) / volume;
    expect(
      relativeError(fractionOf(inclusions.filter(({ isPore }) => !isPore)), 0.65 * (1 - Math.sqrt(0.4))),
    ).toBeLessThan(0.02);
    expect(relativeError(fractionOf(inclusions.filter(({ isPore }) => isPore)), 0.02)).toBeLessThan(0.03);

    // Points on each surface: a polyhedron's edges in fifths, or a net over an ellipsoid.
    const samples = inclusions.map(({ values, polyhedron: { vertices, faces } = {} }) =>
      faces
        ? faces.flatMap((face) =>
            face.flatMap((from, at) =>
              [0, 0.2, 0.4].map((fraction) =>
                vertices[from].map(
                  (value, axis) => value + fraction * (vertices[face[(at + 1) % face.length]][axis] - value),
                ),
              ),
            ),
          )
        : geodesicSphere(3).vertices.map((vertex) => outOfGrainFrame(values, vertex)),
    );
    expect(samples.flat().filter((point) => !isInside(point))).toEqual([]);
    if (grainShape !== 'polyhedra')
      return expect(closestContact(inclusions.map(({ values }) => values)).least).toBeGreaterThan(1);
    const probes = inclusions.map(probeOf);
    const isNear = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) < a[3] + b[3];
    const overlapping = inclusions.filter(({ values }, own) =>
      inclusions.some(
        (other, index) => index !== own && isNear(values, other.values) && samples[own].some(probes[index].holds),
      ),
    );
    expect(overlapping).toEqual([]);
  });
});

it('fills a spherical zone that the specimen cuts in half', () => {
  const zone = { type: 'ball', centre: [30, 0, 30], radius: 25 };
  const grains = listGrains(
    grainsOf(solid({ geometry: { type: 'box', size: [60, 60, 60] }, aggregates: mix({ shape: 'spheres', zone }) }))
      .grains,
  );
  expect(grains.every(([x, y, z, r]) => y > r && Math.hypot(x - 30, y, z - 30) + r < 25)).toBe(true);
  const fraction = grains.reduce((sum, grain) => sum + grain[3] ** 3, 0) / (25 ** 3 / 2);
  expect(relativeError(fraction, 0.65 * (1 - Math.sqrt(0.4)))).toBeLessThan(0.02);
});

describe('a list of grains in a solid', () => {
  it.each(['ellipsoids', 'polyhedra'])('reads back the %s and pores that were written', (shape) => {
    const geometry = { type: 'cylinder', diameter: 30, height: 30 };
    const placed = grainsOf(solid({ geometry, aggregates: mix({ shape, pores: PORES }) }));
    const read = grainsOf(solid({ geometry, ...listed([...writeGrainList(placed)]) }));
    expect([read.grains, read.pores.grains]).toEqual([placed.grains, placed.pores.grains]);
    expect(read.polyhedra?.map(({ vertices }) => vertices)).toEqual(placed.polyhedra?.map(({ vertices }) => vertices));
    expect(read.placedFraction).toBeCloseTo(placed.placedFraction, 12);
  });

  const cube = (low) => `${low.map((value) => value + 5)},1,(${cubeAt(low, 10).flat().join(' ')})`;
  it('takes cubes whose balls overlap each other and the surface', () => {
    const { placedFraction } = grainsOf(solid(listed(['x,y,z,r,vertices', cube([1, 1, 1]), cube([11.1, 1, 1])])));
    expect(placedFraction).toBeCloseTo(2 / 27, 12);
  });

  it.each([
    [['x,y,z,r', '10,10,10,4', '17,10,10,4'], /:3: this grain overlaps that of line 2/],
    [['x,y,z,r1,r2,r3', '10,10,10,1,1,8', '10,10,19,2,2,2'], /:3: this grain overlaps that of line 2/],
    [['x,y,z,r', '10,10,27,4'], /:2: this grain is not wholly inside/],
    [['x,y,z,r', '10,10,50,4'], /:2: this grain is not wholly inside/],
    [['x,y,z,r,vertices', cube([1, 1, 1]), cube([10.9, 2, 2])], /:3: this grain overlaps/],
    [['x,y,z,r,vertices', cube([1, 1, 1]), '6,6,6,1,'], /:3: this grain overlaps/],
    [['x,y,z,r,vertices', cube([1, 20.1, 1])], /:2: this grain is not wholly inside/],
    [['x,y,z,r,vertices', '5,5,5,1,(1 1 1 2 1 1 1 2 1)'], /:2: the vertices are unreadable or flat/],
    [['x,y,z,r,pore', '10,10,10,4,2'], /:2: pore is neither 0 nor 1/],
  ])('refuses %j', (lines, message) => expect(refusalOf(() => grainsOf(solid(listed(lines))))).toMatch(message));
});

describe('pores in the plane', () => {
  it.each(['ellipsoids', 'polygons'])('are holes in the mesh, and leave the %s where they were', (shape) => {
    const document = panel({
      mesh: { type: 'triangles', size: 1 },
      aggregates: mix({ shape, pores: { ...PORES, volumeFraction: 0.05 } }),
    });
    const { grains, pores } = grainsOf(document);
    expect(grains).toEqual(grainsOf(panel({ aggregates: mix({ shape }) })).grains);
    const area = pores.sections.reduce((sum, section) => sum + areaOf(section), 0);
    expect(relativeError(area, 100)).toBeLessThan(shape === 'polygons' ? 0.07 : 0.5);
    // A polygon of 12 sides has 3/π of the area of its circle.
    expect((2000 - meshOf(document).volume()) / area).toBeCloseTo(3 / Math.PI, 6);
  });

  it('may be all that a list holds', () => {
    const { volume } = meshOf(panel({ mesh: { type: 'triangles', size: 1 }, ...listed(['x,y,r,pore', '20,20,10,1']) }));
    expect(relativeError(2000 - volume(), 100 * Math.PI)).toBeLessThan(0.005);
  });
});

it.each([
  [solid({ aggregates: mix({ shape: 'circles' }) }), /aggregates.shape: circles cannot fill a solid/],
  [panel({ aggregates: mix({ shape: 'polyhedra' }) }), /aggregates.shape: polyhedra need a solid/],
  [solid({ aggregates: mix({ pores: { ...PORES, minSize: 5 } }) }), /pores.minSize: is above the largest pore/],
  [
    solid({ aggregates: mix({ pores: { volumeFraction: 0.5, minSize: 20, maxSize: 20 } }) }),
    /aggregates.pores: a pore of size 20 found no room/,
  ],
])('refuses a mix that cannot be (%#)', (document, message) =>
  expect(refusalOf(() => grainsOf(document))).toMatch(message),
);
