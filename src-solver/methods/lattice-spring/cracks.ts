/** Cuts the lattice along its lines, by giving the cells on either side nodes of their own. */
import { DisjointSets } from '../../math/lists';
import { cellGroup } from '../../mesh/groups';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { brief, briefPoint, refuse } from '../../schema/errors';
import { CellGrid } from './cells';
import type { LatticeSettings } from './parameters';
import { CORNERS } from './springs';

/** The points of the grid along each crack, and the middles of the edges between them. */
function traceCracks(grid: CellGrid, cracks: LatticeSettings['cracks']): { points: number[][]; cut: Set<string> } {
  const points = new Map<string, number[]>();
  const cut = new Set<string>();
  cracks.forEach((crack, index) => {
    const path = ['method', 'cracks', index];
    const [from, to] = (['from', 'to'] as const).map((end) => {
      const place = grid.locate(crack[end]);
      if (
        place.some((line) => Math.abs(line - Math.round(line)) > 1e-3) ||
        !grid.around(place.map(Math.round)).length
      ) {
        const remedy = `Put it on the specimen, a multiple of ${brief(grid.cellSize)} from its lower left`;
        refuse([...path, end], `${briefPoint(crack[end])} is not a node of the lattice`, remedy);
      }
      return place.map(Math.round);
    });
    if ((from[0] === to[0]) === (from[1] === to[1]))
      refuse(path, 'a crack must run along x or along y', 'Give its ends one coordinate in common');
    const length = Math.abs(to[0] - from[0] + to[1] - from[1]);
    const at = (step: number): number[] => from.map((line, axis) => line + step * Math.sign(to[axis] - line));
    for (let step = 0; step <= length; step++) points.set(at(step).join(), at(step));
    for (let step = 0.5; step < length; step++) cut.add(at(step).join());
  });
  return { points: [...points.values()], cut };
}

export function cutCracks(mesh: Mesh, cracks: LatticeSettings['cracks']): Mesh {
  const grid = new CellGrid(mesh);
  const { points, cut } = traceCracks(grid, cracks);
  const nodes = mesh.elements.nodes.slice();
  const originals: number[] = [];
  for (const point of points) {
    const around = grid.around(point);
    const sides = new DisjointSets(4);
    for (const { corner } of around) {
      const next = (corner + 1) % 4;
      const middle = point.map((line, axis) => line - (CORNERS[corner][axis] + CORNERS[next][axis]) / 4);
      if (around.some((other) => other.corner === next) && !cut.has(middle.join())) sides.join(corner, next);
    }
    const nodeOfSide = new Map<number, number>();
    for (const place of around) {
      const side = sides.find(place.corner);
      const node = grid.nodeOf(place);
      if (!nodeOfSide.has(side))
        nodeOfSide.set(side, nodeOfSide.size === 0 ? node : nodeCount(mesh) + originals.push(node) - 1);
      nodes[4 * place.cell + place.corner] = nodeOfSide.get(side) as number;
    }
  }

  const coordinates = new Float64Array(mesh.coordinates.length + 3 * originals.length);
  coordinates.set(mesh.coordinates);
  originals.forEach((node, index) =>
    coordinates.copyWithin(mesh.coordinates.length + 3 * index, 3 * node, 3 * node + 3),
  );
  const cracked: Mesh = { ...mesh, coordinates, elements: { ...mesh.elements, nodes }, groups: new Map() };
  for (const [name, group] of mesh.groups) {
    const members = new Set(group.nodes);
    const copies = originals.flatMap((node, index) => (members.has(node) ? [nodeCount(mesh) + index] : []));
    cracked.groups.set(
      name,
      group.elements.length > 0
        ? cellGroup(cracked, group.elements)
        : { ...group, nodes: Int32Array.from([...group.nodes, ...copies]) },
    );
  }
  return cracked;
}
