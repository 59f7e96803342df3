/** A shape that the user has drawn: its rings of vertices, and the names that they give. */
import { refuse, type KeyPath } from '../../schema/errors';
import type { GeometryOf, InnerOutline, VertexInput } from '../../schema/sections/geometry';
import type { Selection } from '../../schema/sections/selection';
import { distance } from '../plane';
import { checkLoops, circleLoop, loopThrough, type Corner, type Loop, type PlaneShape } from './outline';

export interface Ring {
  kind: 'outline' | 'hole' | 'region';
  /** Where the project has it: the geometry itself, or one of its holes or regions. */
  path: KeyPath;
  /** Its numbered name and any that it was given; none for the outline. */
  names: string[];
  /** As the project lists them, even where two coincide. A circle has four. */
  corners: Required<Corner>[];
  /** For each corner, the name of the vertex if it has one. */
  vertexNames: (string | undefined)[];
}

function ringThrough(
  vertices: VertexInput[],
  groupsOf: (index: number) => string[],
): Pick<Ring, 'corners' | 'vertexNames'> {
  const full = vertices.map((vertex) => (Array.isArray(vertex) ? { at: vertex } : vertex));
  return {
    corners: full.map(({ at, arc = 0, edge }, index) => ({
      at: [at[0], at[1]],
      arc: (arc * Math.PI) / 180,
      groups: [...groupsOf(index), ...(edge ? [edge] : [])],
    })),
    vertexNames: full.map(({ name }) => name),
  };
}

function innerRing(inner: InnerOutline, kind: 'hole' | 'region', index: number): Ring {
  const names = [`${kind}${index + 1}`, ...(inner.name ? [inner.name] : [])];
  // A region's names stand for what it encloses, and a hole's for its edges.
  const groups = kind === 'hole' ? names : [];
  const ring = { kind, names, path: ['geometry', `${kind}s`, index] };
  if (inner.type === 'polygon') return { ...ring, ...ringThrough(inner.vertices, () => groups) };
  const corners = circleLoop(inner.centre, inner.radius).map(({ from, arc }) => ({ at: from, arc, groups }));
  return { ...ring, corners, vertexNames: [] };
}

/** The outline, the holes and the regions, whether or not they make a body. */
export function ringsOf({ vertices, holes, regions = [] }: GeometryOf<'polygon'>): Ring[] {
  return [
    { kind: 'outline', path: ['geometry'], names: [], ...ringThrough(vertices, (index) => [`edge${index + 1}`]) },
    ...holes.map((hole, index) => innerRing(hole, 'hole', index)),
    ...regions.map((region, index) => innerRing(region, 'region', index)),
  ];
}

/** The places that a ring names besides the edges of the body. */
function namesOfRing({ kind, names, corners, vertexNames }: Ring): [string, Selection][] {
  const named: [string, Selection][] = kind === 'region' ? names.map((name) => [name, { type: 'area', corners }]) : [];
  corners.forEach(({ at, groups }, index) => {
    const name = vertexNames[index];
    const to = corners[(index + 1) % corners.length].at;
    if (name) named.push([name, { type: 'point', at: [...at] }]);
    if (kind === 'region')
      named.push(...groups.map((edge): [string, Selection] => [edge, { type: 'segment', from: [...at], to: [...to] }]));
  });
  return named;
}

/** A vertex that is listed twice has an edge of no length. Its number goes to the next edge, so that it stays a group. */
function loopOfRing({ kind, corners }: Ring): Loop {
  const merged = corners.map((corner) => ({ ...corner }));
  merged.forEach(({ at, groups }, index) => {
    const next = merged[(index + 1) % merged.length];
    if (kind === 'outline' && distance(at, next.at) === 0)
      next.groups = [...next.groups, ...groups.filter((name) => /^edge\d+$/.test(name))];
  });
  return loopThrough(merged);
}

export function ownOutline(geometry: GeometryOf<'polygon'>): PlaneShape {
  const rings = ringsOf(geometry);
  const loops = rings.filter(({ kind }) => kind !== 'region').map(loopOfRing);
  checkLoops(loops);
  const groups = new Map<string, Selection[]>();
  const ofEdges = new Set(loops.flat().flatMap((edge) => edge.groups));
  for (const ring of rings) {
    if (ring.kind === 'region') checkRegion(ring);
    for (const [name, selection] of namesOfRing(ring)) {
      const others = groups.get(name) ?? [];
      if (ofEdges.has(name) || others.some(({ type }) => type !== selection.type) || STANDARD.test(name))
        refuse(ring.path, `the name "${name}" stands for two kinds of place`, 'Give one of them another name');
      groups.set(name, [...others, selection]);
    }
  }
  return { loops, groups: Object.fromEntries(groups) };
}

const STANDARD = /^(all|[xyz]m(in|ax))$/;

function checkRegion({ corners, path }: Ring): void {
  checkLoops([loopThrough(corners)], () => path);
  const curved = corners.findIndex(({ arc, groups }) => arc !== 0 && groups.length > 0);
  if (curved >= 0)
    refuse([...path, 'vertices', curved, 'edge'], 'a curved edge of a region cannot be a group', 'Remove its name');
}
