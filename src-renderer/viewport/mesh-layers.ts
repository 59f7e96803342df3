import {
  atVertices,
  collectFaces,
  curvedPolygonsOf,
  flagged,
  nodesOf,
  polygonsOf,
  range,
  toFlags,
  type Mesh,
  type Surface,
} from '../../src-solver/facade';
import type { Layer, Palette, Shapes } from './scene';

const MOST_PHASES = 8;
/** Finding the outline of a plane mesh costs more than it adds once elements are smaller than pixels. */
const MOST_OUTLINED = 300_000;
const OTHER_PHASES = ['#9db8d2', '#d2b79d', '#a8c9a5', '#c9a5c0', '#cfca95', '#98c6c6', '#b3a9d6', '#d1a3a0'];

export interface Phases {
  names: string[];
  /** For each element, the position of its phase in `names`. */
  of: Uint8Array;
}

/** The groups that divide the body between them, if it has such; else one phase. */
export function phasesOf(mesh: Mesh): Phases {
  const count = mesh.elements.shapes.length;
  const of = new Uint8Array(count).fill(MOST_PHASES);
  const names: string[] = [];
  for (const [name, { elements }] of mesh.groups) {
    if (
      elements.length === 0 ||
      elements.length === count ||
      names.length === MOST_PHASES ||
      elements.some((element) => of[element] < MOST_PHASES)
    )
      continue;
    for (const element of elements) of[element] = names.length;
    names.push(name);
  }
  if (!of.includes(MOST_PHASES)) return { names, of };
  return {
    names: [...names, names.length > 0 ? 'the rest' : 'all'],
    of: of.map((phase) => Math.min(phase, names.length)),
  };
}

function phaseColour({ names }: Phases, phase: number, palette: Palette): string {
  const known: Record<string, string> = {
    all: palette.body,
    'the rest': palette.body,
    homogeneous: palette.body,
    mortar: palette.mortar,
    aggregates: palette.grain,
  };
  return Object.hasOwn(known, names[phase]) ? known[names[phase]] : OTHER_PHASES[phase % OTHER_PHASES.length];
}

export function shapesOf(surface: Surface, coordinates: ArrayLike<number>): Shapes {
  const { start, ball } = surface;
  const points = atVertices(surface, coordinates, 3);
  if (ball) for (let at = 0; at < points.length; at++) points[at] += ball[at % ball.length];
  return { start, points };
}

/** The polygons of a surface whose cell passes a test. */
export function partOf(surface: Surface, isKept: (cell: number) => boolean): Surface {
  const flags = new Uint8Array(surface.cells.length);
  for (let polygon = 0; polygon < flags.length; polygon++) flags[polygon] = Number(isKept(surface.cells[polygon]));
  const polygons = flagged(flags);
  if (polygons.length === flags.length) return surface;
  const start = new Int32Array(polygons.length + 1);
  polygons.forEach(
    (polygon, index) => (start[index + 1] = start[index] + surface.start[polygon + 1] - surface.start[polygon]),
  );
  const gather = <T extends Int32Array | Float32Array>(values: T): T => {
    const kept = values.slice(0, start[polygons.length]) as T;
    polygons.forEach((polygon, index) => {
      for (let to = start[index], from = surface.start[polygon]; to < start[index + 1];) kept[to++] = values[from++];
    });
    return kept;
  };
  const [cut, bend] = [surface.cut, surface.bend].map(
    (offset) => offset && { towards: gather(offset.towards), fraction: gather(offset.fraction) },
  );
  return {
    ...surface,
    start,
    cells: polygons.map((polygon) => surface.cells[polygon]),
    nodes: gather(surface.nodes),
    cut,
    bend,
  };
}

export function splitByPhase(surface: Surface, phases: Phases): Surface[] {
  return phases.names.map((_, phase) => partOf(surface, (element) => phases.of[element] === phase));
}

export function phaseLayers(
  parts: Surface[],
  phases: Phases,
  coordinates: ArrayLike<number>,
  palette: Palette,
): Layer[] {
  return parts.map((part, phase) => ({
    id: `phase${phase}`,
    style: 'fill',
    colour: phaseColour(phases, phase, palette),
    ...shapesOf(part, coordinates),
  }));
}

/** The planes along which bricks may split. They are no joints, and are drawn only once they have cracked. */
export const splitPlanesOf = ({ groups }: Mesh): Int32Array => groups.get('brick_cracks')?.interfaces ?? range(0);

/** The border of a plane mesh and the borders between its phases; or the edges of polyhedral cells. */
export function bordersOf(mesh: Mesh, { of }: Phases, isCurved = false): Surface | undefined {
  if (mesh.drawnAs?.type === 'polyhedra') {
    const { edges } = mesh.drawnAs;
    const start = range(edges.length / 2 + 1).map((edge) => 2 * edge);
    return { start, cells: new Int32Array(edges.length / 2), nodes: edges };
  }
  if (mesh.dimension === 3 || of.length > MOST_OUTLINED) return undefined;
  const faces = collectFaces(mesh.elements, (element, neighbour) => neighbour < 0 || of[element] > of[neighbour]);
  const keyOf = (nodes: Int32Array): string => `${Math.min(nodes[0], nodes[1])} ${Math.max(nodes[0], nodes[1])}`;
  const planes = Array.from(splitPlanesOf(mesh), (cell) => nodesOf(mesh.interfaces, cell));
  const inBricks = new Set(planes.flatMap((nodes) => [keyOf(nodes), keyOf(nodes.subarray(nodes.length / 2))]));
  const isShown = faces.shapes.map((_, face) => Number(!inBricks.has(keyOf(nodesOf(faces, face)))));
  return isCurved ? curvedPolygonsOf(mesh.coordinates, faces, isShown) : polygonsOf(faces, isShown);
}

export function elementsIn(surface: Surface, elements: Int32Array, count: number): Surface {
  const flags = toFlags(elements, count);
  return partOf(surface, (element) => flags[element] !== 0);
}
