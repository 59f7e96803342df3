import { isConstrained } from '../fem/constraints/platens';
import type { Ties } from '../fem/constraints/ties';
import { boundaryFaces } from '../mesh/faces';
import { toleranceOf } from '../mesh/groups';
import { nodesOf, type Mesh } from '../mesh/mesh';

const AXES = [0, 1, 2];

/**
 * A support or a platen holds the whole face of a cell, and not only its node. So a face square to an axis cannot tilt
 * if it is constrained across, nor twist if it is constrained along. Cells at the rim of a platen would otherwise roll out from under it.
 */
export function constrainRotations(mesh: Mesh, ties: Ties, stages: { fixed: Uint8Array }[]): void {
  const faces = boundaryFaces(mesh.elements);
  const tolerance = toleranceOf(mesh);
  faces.shapes.forEach((_, face) => {
    const nodes = nodesOf(faces, face);
    const level = (node: number, axis: number): number => mesh.coordinates[3 * node + axis];
    const normal = AXES.find((axis) =>
      nodes.every((node) => Math.abs(level(node, axis) - level(nodes[0], axis)) <= tolerance),
    );
    if (normal === undefined) return;
    for (const { fixed } of stages) {
      for (const axis of AXES.filter((one) => nodes.every((node) => isConstrained(ties, fixed, 6 * node + one)))) {
        for (const about of AXES.filter((one) => (one === normal) !== (axis === normal)))
          for (const node of nodes) fixed[6 * node + 3 + about] = 1;
      }
    }
  });
}
