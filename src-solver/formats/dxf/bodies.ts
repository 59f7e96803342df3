/** Sorts the loops of a drawing into the outline of one body, its holes, and the regions within it. */
import { BoxIndex } from '../../geometry/box-index';
import {
  crossing,
  diagonalOf,
  distanceToSegment,
  encloses,
  sidesOf,
  signedArea,
  type Polygon,
} from '../../geometry/plane';
import { checkLoops, traceLoop, type Loop } from '../../geometry/specimens/outline';
import { briefPoint, InputError, refuseFile } from '../../schema/errors';
import type { GeometryOf } from '../../schema/sections/geometry';
import { suggestName } from '../../schema/suggestions';
import { chain, CHOOSE_LAYERS, JOINED } from './loops';
import { boundsOfEdges, type Drawing, type DrawnEdge } from './reader';

export type DrawingOptions = Pick<GeometryOf<'dxf-file'>, 'layers' | 'grainLayers' | 'regionLayers' | 'body' | 'gap'>;

export interface DrawnBody {
  /** The outer loop, then the holes. */
  loops: Loop[];
  regions: { name: string; loop: Loop }[];
  /** What was assumed, mended or left out. */
  notes: string[];
}

export const GRAINS = 'aggregates';

interface Traced {
  loop: Loop;
  polygon: Polygon;
  area: number;
  layer: string;
}

function trace(loop: Loop): Traced {
  const polygon = traceLoop(loop);
  return { loop, polygon, area: Math.abs(signedArea(polygon)), layer: loop[0].groups[0] };
}

const largestOf = (loops: Traced[]): Traced => loops.reduce((best, other) => (other.area > best.area ? other : best));

/** Grains may touch each other and the outline, so an entity that closes on itself is a loop of its own. */
function loopsByEntity(edges: DrawnEdge[], join: (edges: DrawnEdge[]) => Loop[]): Traced[] {
  const entities = new Map<string, DrawnEdge[]>();
  for (const edge of edges) if (!entities.get(edge.entity)?.push(edge)) entities.set(edge.entity, [edge]);
  const isClosed = (own: DrawnEdge[]): boolean =>
    Math.hypot(...own[0].from.map((value, axis) => value - own[own.length - 1].to[axis])) <=
    JOINED * diagonalOf(boundsOfEdges(own));
  const all = [...entities.values()];
  const loose = all.filter((own) => !isClosed(own)).flat();
  return [...all.filter(isClosed).flatMap(join), ...(loose.length > 0 ? join(loose) : [])].map(trace);
}

function touching({ polygon: outline }: Traced, tolerance: number): (loop: Traced) => boolean {
  const sides = sidesOf(outline);
  const index = new BoxIndex(sides);
  return ({ polygon }) =>
    sidesOf(polygon).some(([from, to]) =>
      index
        .near([from, to], tolerance)
        .some((side) => distanceToSegment(from, ...sides[side]) <= tolerance || crossing(from, to, ...sides[side])),
    );
}

/** Layers that CAD hides are used only where they are named. */
function chosenEdges(
  { edges }: Drawing,
  file: string,
  options: DrawingOptions,
): [outline: DrawnEdge[], inner: DrawnEdge[]] {
  const { layers = [], grainLayers = [], regionLayers = [] } = options;
  const inner = [...grainLayers, ...regionLayers];
  const known = [...new Set(edges.map(({ groups }) => groups[0]))];
  const unknown = [...layers, ...inner].find((layer) => !known.includes(layer));
  if (unknown !== undefined)
    refuseFile(file, `the drawing has no curves on a layer "${unknown}"`, suggestName(unknown, known));
  const isOutline = ({ groups: [layer], isHidden }: DrawnEdge): boolean =>
    layers.length > 0 ? layers.includes(layer) : !isHidden && !inner.includes(layer);
  const outline = edges.filter(isOutline);
  const chosen = edges.filter((edge) => isOutline(edge) || inner.includes(edge.groups[0]));
  const tilted = chosen.find(({ isTilted }) => isTilted);
  if (tilted) {
    const problem = `the curve at ${briefPoint(tilted.from)} on layer "${tilted.groups[0]}" is tilted out of the plane of x and y`;
    refuseFile(file, problem, 'Turn the drawing into that plane, or flatten it');
  }
  const isInner = ({ groups }: DrawnEdge): boolean => inner.includes(groups[0]);
  // An outline may share its layer with the grains.
  return outline.length === 0 || outline.every(isInner)
    ? [[], chosen]
    : [outline.filter((edge) => !isInner(edge)), chosen.filter(isInner)];
}

function requireBody(loops: Traced[], file: string): void {
  try {
    checkLoops(loops.map(({ loop }) => loop));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problem, path = [] } = error.finding;
    const hole = typeof path[2] === 'number' && !problem.includes('near') ? loops[path[2] + 1] : undefined;
    const cause = hole ? `the loop at ${briefPoint(hole.polygon[0])} lies in a hole or has no area` : problem;
    refuseFile(file, cause, `Mend it, ${CHOOSE_LAYERS}`);
  }
}

export function bodyOf(drawing: Drawing, file: string, options: DrawingOptions = {}): DrawnBody {
  const [outlineEdges, innerEdges] = chosenEdges(drawing, file, options);
  const all = [...outlineEdges, ...innerEdges];
  if (all.length === 0) refuseFile(file, 'all curves of the drawing are hidden', 'Name the layers of the outline');
  const size = diagonalOf(boundsOfEdges(all));
  const notes = new Set<string>();
  const join = (edges: DrawnEdge[]): Loop[] =>
    chain(edges, { file, size, gap: options.gap, note: (text) => notes.add(text) });
  const grainLayers = new Set(options.grainLayers);
  const inner = loopsByEntity(innerEdges, join);

  function pickOuter(loops: Traced[]): Traced {
    if (loops.length === 0) refuseFile(file, 'the drawing encloses no area', 'Draw a closed outline');
    const { body } = options;
    const around = body ? loops.filter(({ polygon }) => encloses([polygon], body[0], body[1])) : loops;
    return around.length > 0
      ? largestOf(around)
      : refuseFile(file, `no outline encloses ${briefPoint(body ?? [])}`, 'Give a point within the body');
  }

  function sort(loops: Traced[], isRegion: (loop: Traced) => boolean): DrawnBody {
    const outer = pickOuter(loops.length > 0 ? loops : inner);
    const touches = touching(outer, JOINED * size);
    const belongs = (other: Traced): boolean => encloses([outer.polygon], ...other.polygon[0]) || touches(other);
    const others = loops.filter((other) => other !== outer);
    const holes = others.filter((other) => belongs(other) && !isRegion(other));
    requireBody([outer, ...holes], file);
    const apart = others.filter((other) => !belongs(other));
    if (apart.length > 0 && !options.body)
      notes.add(
        `the drawing has another body at ${briefPoint(largestOf(apart).polygon[0])}, and only the largest is taken`,
      );
    const regions = [...others.filter(isRegion), ...inner]
      .filter((other) => other !== outer && belongs(other))
      .map(({ loop, layer }) => ({ name: grainLayers.has(layer) ? GRAINS : layer, loop }));
    return { loops: [outer, ...holes].map(({ loop }) => loop), regions, notes: [...notes] };
  }

  try {
    return sort(outlineEdges.length > 0 ? join(outlineEdges).map(trace) : [], () => false);
  } catch (error) {
    // A hole cannot reach the outline, but a grain that the saw has cut does.
    const loops = attempt(() => loopsByEntity(outlineEdges, join)) ?? [];
    const outer = loops.length > 0 ? pickOuter(loops) : undefined;
    const touches = outer && touching(outer, JOINED * size);
    const cut = loops.filter((other) => other !== outer && touches?.(other));
    if (cut.length === 0 || !(error instanceof InputError)) throw error;
    const layers = new Set(cut.map(({ layer }) => layer));
    for (const layer of layers) {
      grainLayers.add(layer);
      notes.add(
        `a loop on layer "${layer}" reaches the outline, so the loops of that layer are taken for grains and not for holes`,
      );
    }
    return sort(loops, ({ layer }) => layers.has(layer));
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
