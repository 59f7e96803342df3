import { between } from '../../geometry/space';
import { SLOT } from '../../materials/traction/law';
import type { Vector } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import type { PhantomSystem } from './system';

/** On the divided mesh, whose cut elements are the pieces themselves and whose interfaces are the crack's two faces. */
export function phantomFields(system: PhantomSystem, u: Float64Array): Field[] {
  const { divided, doubled, pieces, body } = system;
  const { committed } = system.history;
  const first = nodeCount(system.mesh);
  const displacement = new Float32Array(divided.mesh.coordinates.length);
  displacement.set(u.subarray(0, 3 * first));
  const own = (node: number): Vector => [...u.subarray(3 * node, 3 * node + 3)];
  const phantom = (node: number): Vector => own(doubled.claim(node)).map((value, axis) => value + u[3 * node + axis]);
  divided.edges.forEach(({ behind, before, fraction }, index) => {
    const faces = [between(own(behind), phantom(before), fraction), between(phantom(behind), own(before), fraction)];
    displacement.set(faces.flat(), 3 * (first + 2 * index));
  });

  const [stress, strain] = [0, 1].map(() => new Float32Array(6 * divided.parents.length));
  divided.parents.forEach((element, index) => {
    const state = pieces.stateOf(system.pieceOf(element, divided.sides[index]), u);
    stress.set(state.stress, 6 * index);
    strain.set(state.strain, 6 * index);
  });

  const onTriangles = (read: (at: number, element: number) => number): Float32Array =>
    Float32Array.from(
      system.cuts.flatMap(({ element, shape, points }, place) =>
        shape.triangles.map((_, k) =>
          system.front.state[place]
            ? points.slice(3 * k, 3 * k + 3).reduce((sum, { at }) => sum + read(at, element) / 3, 0)
            : 0,
        ),
      ),
    );
  const [tensor, scalar] = [
    { location: 'element', components: 6 },
    { location: 'interface', components: 1 },
  ] as const;
  return [
    {
      name: 'displacement',
      title: 'Displacement',
      quantity: 'length',
      location: 'node',
      components: 3,
      values: displacement,
    },
    { name: 'stress', title: 'Stress', quantity: 'stress', ...tensor, values: stress },
    { name: 'strain', title: 'Green strain', quantity: 'ratio', ...tensor, values: strain },
    {
      name: 'interfaceOpening',
      title: 'Crack opening',
      quantity: 'length',
      ...scalar,
      values: onTriangles((at) => Math.max(0, committed[at + SLOT.jump])),
    },
    {
      name: 'interfaceDamage',
      title: 'Crack energy spent',
      quantity: 'ratio',
      ...scalar,
      values: onTriangles((at, element) => body.lawOf(element)?.spent(committed, at) ?? 0),
    },
  ];
}
