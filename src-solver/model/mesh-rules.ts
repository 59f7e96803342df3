/** What a method may ask of its mesh. */
import { nodesOf, positionOf, type Mesh } from '../mesh/mesh';
import { SHAPES, type ShapeName } from '../mesh/shapes';
import { briefPoint, refuse } from '../schema/errors';

/** Where an element is, as a message shows it. */
export const placeOf = (mesh: Mesh, element: number): string =>
  briefPoint(positionOf(mesh, nodesOf(mesh.elements, element)[0]));

export function refuseInterfaces({ interfaces }: Mesh): void {
  if (interfaces.shapes.length > 0)
    refuse(['method', 'type'], 'this method cannot solve interfaces', 'Remove them, or use finite-elements');
}

/** `problem` is given the name of the first shape that is not among the `accepted`. */
export function requireShapes(mesh: Mesh, accepted: ShapeName[], problem: (shape: string) => string): void {
  const other = mesh.elements.shapes.find((shape) => !accepted.includes(SHAPES[shape].name));
  if (other !== undefined) refuse(['mesh'], problem(SHAPES[other].name), `Use ${accepted.join(' or ')}`);
}
