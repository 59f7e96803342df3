import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { areaOf } from '../../../src-solver/geometry/aggregates/mesostructure';
import { boundaryFaces } from '../../../src-solver/mesh/faces';
import { nodesOf, positionOf } from '../../../src-solver/mesh/mesh';
import { PHASE } from '../../../src-solver/mesh/meshers/triangles/mesher';
import { signedMeasure } from '../../../src-solver/mesh/orientation';
import { buildModel } from '../../../src-solver/methods/adaptive-multiscale/model';
import { Patches } from '../../../src-solver/methods/adaptive-multiscale/patches';
import { describeSpecimen } from '../../../src-solver/methods/adaptive-multiscale/specimen';
import { takeSnapshot, transferHistory } from '../../../src-solver/methods/adaptive-multiscale/transfer';
import { joinScales } from '../../../src-solver/methods/adaptive-multiscale/two-scale-mesh';
import { requireProject } from '../../../src-solver/project/validate';
import { buildMesh, methodContext, quietContext } from '../../../src-solver/runtime/building/model';
import { chooseBackend } from '../../../src-solver/runtime/installation';
import { damage, relativeError } from '../../support/models';
import { crackingBeam, uniformPlate } from '../../support/multiscale';

function specimenOf(document) {
  const project = requireProject(document);
  const built = { ...quietContext(), backend: chooseBackend(1) };
  const context = methodContext(project, built);
  const specimen = describeSpecimen(project, project.method, buildMesh(project, built), context);
  const patches = new Patches(specimen.coarse, specimen.layout);
  const resolve = (elements) =>
    patches.add(
      elements.filter((element) => !patches.isResolved[element]),
      () => {},
    );
  return { project, context, specimen, patches, resolve };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

it('joins pieces in any order into one mesh without slits, which has the area of the grains', () => {
  const meshes = [
    { type: 'triangles', size: 9 },
    { type: 'structured', element: 'quad4', divisions: [4, 3] },
  ];
  const cases = [
    fc.nat(1000),
    fc.constantFrom('ellipses', 'polygons', 'ellipsoids'),
    fc.constantFrom(...meshes),
    fc.integer({ min: 2, max: 5 }),
  ];
  const property = fc.property(...cases, (seed, shape, mesh, pieces) => {
    const document = uniformPlate({ elementSize: 1 }, { seed, mesh });
    const { context, specimen, patches, resolve } = specimenOf({
      ...document,
      aggregates: { ...document.aggregates, shape },
    });
    for (let piece = 0; piece < pieces; piece++)
      resolve([...specimen.coarse.cells.keys()].filter((element) => (element * 7 + seed) % pieces === piece));
    const { coordinates, elements } = patches.mesh;
    const areas = Array.from(elements.shapes, (own, element) =>
      signedMeasure(coordinates, own, nodesOf(elements, element)),
    );
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(sum(areas)).toBeCloseTo(1200, 8);
    const rim = boundaryFaces(elements);
    const lengthOf = ([a, b]) =>
      Math.hypot(coordinates[3 * a] - coordinates[3 * b], coordinates[3 * a + 1] - coordinates[3 * b + 1]);
    expect(sum(Array.from(rim.shapes, (_, face) => lengthOf(nodesOf(rim, face))))).toBeCloseTo(140, 8);
    // A polygon of twelve sides has 95.5% of its ellipse.
    const grainArea = sum(areas.filter((_, element) => patches.phases.values[element] === PHASE.aggregates));
    expect(relativeError(grainArea, sum(context.grains().sections.map(areaOf)))).toBeLessThan(0.05);
  });
  fc.assert(property, { seed: 1, numRuns: 6 });
});

it('follows a curved edge, and carries its group onto the fine nodes', () => {
  const geometry = {
    type: 'polygon',
    vertices: [
      [0, 0],
      [40, 0],
      [40, 30],
      [0, 30],
    ],
    holes: [{ type: 'circle', centre: [20, 15], radius: 6 }],
  };
  const { specimen, patches, resolve } = specimenOf(
    uniformPlate({ elementSize: 0.6 }, { geometry, mesh: { type: 'triangles', element: 'tri6', size: 8 } }),
  );
  resolve(specimen.coarse.elementsInSquare([26, 15], 6));
  const { mesh } = joinScales(specimen, patches, patches.isResolved);
  const radiusOf = (node) => Math.hypot(positionOf(mesh, node)[0] - 20, positionOf(mesh, node)[1] - 15);
  const onHole = [...new Set(boundaryFaces(mesh.elements).nodes)]
    .filter((node) => radiusOf(node) < 6.001)
    .sort((a, b) => a - b);
  expect([...mesh.groups.get('hole1').nodes]).toEqual(onHole);
  expect(onHole.length).toBeGreaterThan(specimen.coarse.mesh.groups.get('hole1').nodes.length);
  expect(Math.min(...onHole.map(radiusOf))).toBeGreaterThan(5.99);
});

describe('an enlarged model', () => {
  const mortar = crackingBeam().materials.mortar;
  it.each([
    ['a crack band', mortar],
    ['nonlocal damage', damage({ regularization: { type: 'nonlocal', radius: 2, widthFactor: 1.7 } })],
    ['rotating cracks', { ...mortar, type: 'rotating-crack' }],
  ])('has the history of every element and interface: %s', (_, law) => {
    const document = crackingBeam({}, { materials: { ...crackingBeam().materials, mortar: law } });
    const { project, context, specimen, patches, resolve } = specimenOf(document);
    resolve(specimen.coarse.elementsInSquare([0, 12], 24));
    const first = buildModel(specimen, patches, context);
    for (const event of first.analysis.run()) if (event.type === 'step' && event.step === 7) break;
    const snapshot = takeSnapshot(project, first, first.analysis.fields());
    resolve(specimen.coarse.elementsInSquare([4, 26], 24));
    const second = buildModel(specimen, patches, context);
    transferHistory(snapshot, second);
    second.body.system.restore();

    const marked = (fields, name, keyOf) =>
      new Map(
        [...fields.find((field) => field.name === name).values].flatMap((value, at) =>
          value > 0 ? [[keyOf(at), value]] : [],
        ),
      );
    for (const [name, keyOf] of [
      ['damage', (_, at) => at],
      ['interfaceDamage', ({ interfaceKeys }, at) => interfaceKeys[at]],
    ]) {
      const before = marked(snapshot.fields, name, (at) => keyOf(first.joined, at));
      expect(before.size).toBeGreaterThan(0);
      expect(marked(second.analysis.fields(), name, (at) => keyOf(second.joined, at))).toEqual(before);
    }
  });
});
