import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundaryFaces } from '../../../src-solver/mesh/faces';
import { centresOf, diameterOf, nodesOf, positionOf } from '../../../src-solver/mesh/mesh';
import { signedMeasure } from '../../../src-solver/mesh/orientation';
import { smallestAngles } from '../../../src-solver/mesh/quality';
import { requireProject } from '../../../src-solver/project/validate';
import { buildAggregates } from '../../../src-solver/runtime/building/meshing';
import { buildMesh, quietContext } from '../../../src-solver/runtime/building/model';
import { box, plate, point, refusalOf, relativeError } from '../../support/models';

const meshOf = (changes) =>
  buildMesh(requireProject(plate({ mesh: { type: 'triangles', size: 5 }, ...changes })), quietContext());
const areasOf = ({ coordinates, elements }) =>
  Array.from(elements.shapes, (shape, element) => signedMeasure(coordinates, shape, nodesOf(elements, element)));
const sum = (values) => [...values].reduce((total, value) => total + value, 0);
const least = (values) => values.reduce((a, b) => Math.min(a, b));
const placesOf = (mesh, group) =>
  Array.from(mesh.groups.get(group).nodes, (node) =>
    [...positionOf(mesh, node)].map((value) => Number(value.toFixed(9))),
  ).sort((a, b) => a[0] - b[0]);

const BEAM = {
  type: 'notched-beam',
  length: 200,
  span: 160,
  depth: 50,
  notchDepth: 20,
  notchWidth: 3,
  notchOffset: -30,
  loadWidth: 10,
};
const segmentArea = (radius, depth) =>
  radius ** 2 * Math.acos(1 - depth / radius) - (radius - depth) * Math.sqrt(depth * (2 * radius - depth));
const RECTILINEAR = [
  [{ type: 'rectangle', size: [30, 20] }, 600],
  [BEAM, 200 * 50 - 60],
  [{ type: 'double-notched-panel', size: [60, 80], notchDepth: 10, notchWidth: 2 }, 4800 - 40],
  [{ type: 'l-panel', side: 100, loadOffset: 7 }, 7500],
  [{ type: 'wedge-splitting', size: [100, 100], groove: [20, 10], notchDepth: 50, notchWidth: 2 }, 10000 - 200 - 80],
];
const CURVED = [
  [{ type: 'dog-bone', size: [100, 150], neckWidth: 60, radius: 72.5 }, 15000 - 2 * segmentArea(72.5, 20)],
  [{ type: 'disc', diameter: 100, stripWidth: 10 }, Math.PI * 2500 - 2 * segmentArea(50, 50 - Math.sqrt(2475))],
  [
    {
      type: 'polygon',
      vertices: [[0, 0], [0, 40], { at: [60, 40], arc: -180 }, [60, 0]],
      holes: [{ type: 'circle', centre: [20, 20], radius: 8 }],
    },
    2400 + 200 * Math.PI - 64 * Math.PI,
  ],
];

describe('the triangle mesher', () => {
  it.each([...RECTILINEAR, ...CURVED])('fills %j with no angle under 25°', (geometry, area) => {
    const mesh = meshOf({ geometry });
    // Arcs become chords of at most θ = 7.5°, which lose θ² / 6 of a circle's area; straight edges lose nothing.
    const isCurved = CURVED.some(([curved]) => curved === geometry);
    expect(relativeError(sum(areasOf(mesh)), area)).toBeLessThan(isCurved ? (Math.PI / 24) ** 2 / 6 : 1e-12);
    expect(least(areasOf(mesh))).toBeGreaterThan(0);
    expect(least(smallestAngles(mesh))).toBeGreaterThanOrEqual(25);
  });

  it('puts nodes on the named places', () => {
    const mesh = meshOf({
      geometry: BEAM,
      groups: { own: point(13.7, 21.1) },
      monitors: { own: { type: 'displacement', on: 'own', direction: 'x' } },
    });
    expect(['support_left', 'mouth_right', 'own'].map((group) => placesOf(mesh, group))).toEqual([
      [[-80, 0]],
      [[-28.5, 0]],
      [[13.7, 21.1]],
    ]);
    expect([placesOf(mesh, 'load')[0], placesOf(mesh, 'load').at(-1)]).toEqual([
      [-5, 50],
      [5, 50],
    ]);
  });

  it('meets the size asked for, and grades away from it', () => {
    const mesh = meshOf({
      geometry: { type: 'rectangle', size: [200, 50] },
      mesh: { type: 'triangles', size: 10, refinements: [{ on: box([0, 0], [30, 50]), size: 1 }] },
    });
    const [centres, areas] = [centresOf(mesh.coordinates, mesh.elements), areasOf(mesh)];
    const sideBetween = (from, to) =>
      Math.sqrt(
        (50 * (to - from)) /
          areas.filter((_, i) => centres[3 * i] > from && centres[3 * i] < to).length /
          (Math.sqrt(3) / 4),
      );
    expect(relativeError(sideBetween(0, 30), 1)).toBeLessThan(0.15);
    expect(relativeError(sideBetween(80, 200), 10)).toBeLessThan(0.15);
    areas.forEach((_, element) =>
      expect(diameterOf(mesh, element)).toBeLessThan(1.6 * (1 + 0.3 * Math.max(0, centres[3 * element] - 30))),
    );
  });

  it('ends on random spiky outlines, and is sharp only at their sharp corners', () => {
    const radii = fc.array(fc.integer({ min: 3, max: 100 }), { minLength: 4, maxLength: 24 });
    const property = fc.property(radii, (lengths) => {
      const vertices = lengths.map((radius, index) =>
        [Math.cos, Math.sin].map((turn) => radius * turn((2 * Math.PI * index) / lengths.length)),
      );
      const mesh = meshOf({
        geometry: { type: 'polygon', vertices },
        mesh: { type: 'triangles', size: 8 },
        stages: [{ type: 'static', control: { type: 'load', steps: 1 } }],
      });
      expect(
        relativeError(
          sum(areasOf(mesh)),
          sum(lengths.map((radius, i) => (radius * lengths.at(i - 1) * Math.sin((2 * Math.PI) / lengths.length)) / 2)),
        ),
      ).toBeLessThan(1e-9);
      const cornerAngle = (i) => {
        const [a, b] = [vertices.at(i - 1), vertices[(i + 1) % vertices.length]].map(([x, y]) =>
          Math.atan2(y - vertices[i][1], x - vertices[i][0]),
        );
        return (Math.acos(Math.cos(a - b)) * 180) / Math.PI;
      };
      const [sharp, centres] = [
        vertices.filter((_, i) => cornerAngle(i) < 60),
        centresOf(mesh.coordinates, mesh.elements),
      ];
      smallestAngles(mesh).forEach(
        (angle, i) =>
          angle < 25 &&
          expect(sharp.some(([x, y]) => Math.hypot(x - centres[3 * i], y - centres[3 * i + 1]) < 8)).toBe(true),
      );
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  describe.each(['tri3', 'tri6'])('with %s', (element) => {
    it.each(['ellipsoids', 'circles', 'polygons'])('follows %s and wraps each in interfaces', (shape) => {
      const aggregates = {
        shape,
        grading: { type: 'fuller', maxSize: 8 },
        minSize: 3,
        volumeFraction: 0.7,
        zone: box([-50, -10], [-10, 60]),
      };
      const changes = { geometry: BEAM, aggregates, mesh: { type: 'triangles', element, size: 8, aggregateSize: 0.7 } };
      const [mesh, { sectionFraction }] = [
        meshOf(changes),
        buildAggregates(requireProject(plate(changes)), quietContext()),
      ];
      const areas = areasOf(mesh);
      const areaOf = (group) => sum(Array.from(mesh.groups.get(group).elements, (index) => areas[index]));
      expect(least(smallestAngles(mesh))).toBeGreaterThanOrEqual(25);
      expect(areaOf('homogeneous')).toBeCloseTo(160 * 50, 6);
      expect(relativeError(areaOf('aggregates'), sectionFraction * (40 * 50 - 60))).toBeLessThan(0.02);

      const inGrains = new Set(mesh.groups.get('aggregates').nodes);
      expect(mesh.groups.get('mortar').nodes.some((node) => inGrains.has(node))).toBe(false);
      const faces = boundaryFaces(mesh.elements);
      expect(mesh.interfaces.shapes.length).toBe(
        faces.shapes.filter((_, face) => inGrains.has(nodesOf(faces, face)[0])).length,
      );
      mesh.interfaces.shapes.forEach((_, line) => {
        const places = Array.from(nodesOf(mesh.interfaces, line), (node) => positionOf(mesh, node).join());
        expect(places.slice(0, places.length / 2)).toEqual(places.slice(places.length / 2));
      });
    });
  });

  it.each([
    [
      {
        vertices: [
          [0, 0],
          [10, 10],
          [10, 0],
          [0, 10],
        ],
      },
      /geometry.vertices: the outline crosses.*\(5, 5\)/,
    ],
    [
      {
        vertices: [
          [0, 0],
          [9, 0],
          [0, 9],
        ],
        holes: [{ type: 'circle', centre: [30, 30], radius: 1 }],
      },
      /holes.0: this hole is not inside/,
    ],
  ])('refuses the outline %j', (outline, message) =>
    expect(refusalOf(() => meshOf({ geometry: { type: 'polygon', ...outline } }))).toMatch(message),
  );
});

describe('the structured mesher', () => {
  it.each(RECTILINEAR)('fills %j', (geometry, area) => {
    expect(sum(areasOf(meshOf({ geometry, mesh: { type: 'structured', element: 'quad9', size: 7 } })))).toBeCloseTo(
      area,
      6,
    );
  });

  it.each([
    ['quad4', 18],
    ['quad8', 45],
    ['quad9', 55],
    ['tri6', 55],
  ])('gives 5 × 2 divisions of %s %d nodes', (element, nodes) => {
    expect(meshOf({ mesh: { type: 'structured', element, divisions: [5, 2] } }).coordinates.length).toBe(3 * nodes);
  });
});
