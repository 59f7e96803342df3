import { fieldOf } from '../../fem/cracks/element-fields';
import { between } from '../../geometry/space';
import { SLOT } from '../../materials/traction/law';
import type { Vector } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import { displacementField, strainField, stressField } from '../../model/elastic/fields';
import type { PhantomCrack } from './crack';

/** On the divided mesh, whose cut elements are the pieces themselves and whose interfaces are the crack's two faces. */
export function phantomFields(crack: PhantomCrack, u: Float64Array): Field[] {
  const { divided, ownNodes, pieces, body } = crack;
  const { committed } = crack.history;
  const { first } = ownNodes;
  const displacement = new Float32Array(divided.mesh.coordinates.length);
  displacement.set(u.subarray(0, 3 * first));
  const own = (node: number): Vector => [...u.subarray(3 * node, 3 * node + 3)];
  const phantom = (node: number): Vector => own(ownNodes.claim(node)).map((value, axis) => value + u[3 * node + axis]);
  divided.edges.forEach(({ behind, before, fraction }, index) => {
    const faces = [between(own(behind), phantom(before), fraction), between(phantom(behind), own(before), fraction)];
    displacement.set(faces.flat(), 3 * (first + 2 * index));
  });

  const stress = new Float32Array(6 * divided.parents.length);
  const strain = new Float32Array(stress.length);
  divided.parents.forEach((element, index) => {
    const state = pieces.stateOf(crack.pieceOf(element, divided.sides[index]), u);
    stress.set(state.stress, 6 * index);
    strain.set(state.strain, 6 * index);
  });

  const onTriangles = (read: (at: number, element: number) => number): Float32Array =>
    Float32Array.from(
      crack.cuts.flatMap(({ element, shape, points }, place) =>
        shape.triangles.map((_, k) =>
          crack.front.state[place]
            ? points.slice(3 * k, 3 * k + 3).reduce((sum, { at }) => sum + read(at, element) / 3, 0)
            : 0,
        ),
      ),
    );
  const openings = onTriangles((at) => Math.max(0, committed[at + SLOT.jump]));
  const spent = onTriangles((at, element) => body.lawOf(element)?.spent(committed, at) ?? 0);
  return [
    displacementField(displacement),
    stressField('element', stress),
    { ...strainField('element', strain), title: 'Green strain' },
    fieldOf(['interfaceOpening', 'Crack opening', 'length'], 'interface', openings),
    fieldOf(['interfaceDamage', 'Crack energy spent', 'ratio'], 'interface', spent),
  ];
}
