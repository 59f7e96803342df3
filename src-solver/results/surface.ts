/** What is drawn of a mesh: flat polygons that know their element and nodes. vtk.js has no unstructured grids. */
import { GrowingList } from '../math/lists';
import { cutElement } from '../mesh/cutting/cutting';
import { facesAround } from '../mesh/faces';
import { centresOf, type Cells, type Mesh } from '../mesh/mesh';
import { SHAPES } from '../mesh/shapes';
import { sphereSurface } from './spheres';
import type { CutPlane, Surface } from './surface-types';

/** The corner polygons of plane cells or faces. `owners` maps them to elements if they are not elements themselves. */
export function polygonsOf(
  { shapes, start: nodeStart, nodes: cellNodes }: Cells,
  isShown?: Uint8Array,
  owners?: Int32Array,
): Surface {
  const corners = SHAPES.map((shape) => shape.corners);
  const start = new Int32Array(shapes.length + 1);
  const cells = new Int32Array(shapes.length);
  const nodes = new Int32Array(cellNodes.length);
  let count = 0;
  let vertex = 0;
  for (let cell = 0; cell < shapes.length; cell++) {
    if (isShown && !isShown[cell]) continue;
    for (let corner = 0; corner < corners[shapes[cell]]; corner++)
      nodes[vertex++] = cellNodes[nodeStart[cell] + corner];
    cells[count] = owners ? owners[cell] : cell;
    start[++count] = vertex;
  }
  return { start: start.subarray(0, count + 1), cells: cells.subarray(0, count), nodes: nodes.subarray(0, vertex) };
}

/** The shown elements of a plane mesh, or the skin of those of a solid. */
export function surfaceOf(mesh: Mesh, isShown?: Uint8Array): Surface {
  if (mesh.drawnAs?.type === 'spheres') return sphereSurface(mesh, mesh.drawnAs, isShown);
  if (mesh.dimension === 2) return polygonsOf(mesh.elements, isShown);
  const faces = facesAround(mesh.elements, isShown ?? new Uint8Array(mesh.elements.shapes.length).fill(1));
  return polygonsOf(faces, undefined, faces.owners);
}

/** Hides the elements whose centre lies beyond a plane. */
export function clip(mesh: Mesh, { axis, level, isFlipped = false }: CutPlane, isShown: Uint8Array): void {
  const centres = centresOf(mesh.coordinates, mesh.elements);
  for (let element = 0; element < isShown.length; element++)
    if (centres[3 * element + axis] > level !== isFlipped) isShown[element] = 0;
}

/** The section of the shown elements of a solid. */
export function sliceOf(mesh: Mesh, { axis, level }: CutPlane, isShown?: Uint8Array): Surface {
  if (mesh.drawnAs?.type === 'spheres') return sphereSurface(mesh, mesh.drawnAs, isShown, { axis, level });
  const { coordinates, elements } = mesh;
  const [start, cells, nodes, towards] = [0, 1, 2, 3].map(() => new GrowingList(Int32Array));
  const fractions = new GrowingList(Float32Array);
  const height = (node: number): number => coordinates[3 * node + axis] - level;
  const normal = [0, 1, 2].map((other) => Number(other === axis));
  const plane = { point: normal.map((component) => component * level), normal };
  start.push(0);
  for (let element = 0; element < elements.shapes.length; element++) {
    const first = elements.start[element];
    const { corners } = SHAPES[elements.shapes[element]];
    let above = 0;
    for (let corner = 0; corner < corners; corner++) if (height(elements.nodes[first + corner]) > 0) above++;
    if (above === 0 || above === corners || (isShown && !isShown[element])) continue;

    for (const crossing of cutElement(mesh, element, plane)) {
      nodes.push(elements.nodes[first + crossing.behind]);
      towards.push(elements.nodes[first + crossing.before]);
      fractions.push(crossing.fraction);
    }
    cells.push(element);
    start.push(nodes.length);
  }
  return {
    start: start.toArray(),
    cells: cells.toArray(),
    nodes: nodes.toArray(),
    cut: { towards: towards.toArray(), fraction: fractions.toArray() },
  };
}

/** Values with `size` components per node, at the vertices. */
export function atVertices({ nodes, cut, bend }: Surface, values: ArrayLike<number>, size: number): Float32Array {
  const result = new Float32Array(size * nodes.length);
  for (let vertex = 0, to = 0; vertex < nodes.length; vertex++) {
    for (let from = size * nodes[vertex], end = from + size; from < end; from++) result[to++] = values[from];
  }
  for (const offset of [cut, bend]) {
    for (let vertex = 0; offset && vertex < nodes.length; vertex++) {
      const from = size * nodes[vertex];
      const to = size * offset.towards[vertex];
      for (let i = 0; i < size && to !== from; i++)
        result[size * vertex + i] += offset.fraction[vertex] * (values[to + i] - values[from + i]);
    }
  }
  return result;
}

/** One value per cell, at the vertices. */
export function spreadOverPolygons({ start, cells, nodes }: Surface, values: ArrayLike<number>): Float32Array {
  const result = new Float32Array(nodes.length);
  for (let polygon = 0; polygon < cells.length; polygon++) {
    for (let vertex = start[polygon]; vertex < start[polygon + 1]; vertex++) result[vertex] = values[cells[polygon]];
  }
  return result;
}

export function deform(coordinates: Float64Array, displacement: Float32Array | undefined, scale: number): Float32Array {
  const moved = new Float32Array(coordinates);
  if (displacement && scale !== 0) for (let at = 0; at < moved.length; at++) moved[at] += scale * displacement[at];
  return moved;
}
