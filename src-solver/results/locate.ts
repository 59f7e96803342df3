/** Where points and lines of the undeformed body lie in its elements. */
import { PlacedCell } from '../fem/elements/placed-cell';
import { hasReferenceElement } from '../fem/elements/reference-elements';
import { apart, between, inner, minus, squaredDistanceToFace } from '../geometry/space';
import { invert } from '../math/dense';
import { collectFacets } from '../mesh/cell-facets';
import { nodePositions, type Vector } from '../mesh/cutting/cutting';
import { diameterOf, nodesOf, type Mesh } from '../mesh/mesh';
import { SHAPES } from '../mesh/shapes';
import type { LineSample, Site } from './surface-types';

/** In barycentric coordinates: how far outside an element a point may lie, as on a curved rim, and a line along a face. */
const POINT_REACH = 0.05;
const LINE_REACH = 1e-3;
const LEAST_SAMPLES = 200;

/** Each corner of a simplex is a blend of the element's nodes. */
type Simplex = number[][];
const simplices: Simplex[][] = [];

/** Triangles or tetrahedra that fill a shape, from its centre to its faces and through their middle nodes. */
function simplicesOf(shape: number): Simplex[] {
  const { nodes: count, dimension, faces } = SHAPES[shape];
  const mean = (nodes: number[]): number[] =>
    Array.from({ length: count }, (_, node) => Number(nodes.includes(node)) / nodes.length);
  const all = [...Array(count).keys()];
  if (count === dimension + 1) return [all.map((node) => mean([node]))];
  return faces.flatMap(({ shape: face, nodes }) => {
    const { corners } = SHAPES[face];
    const ring = nodes.slice(0, corners).flatMap((corner, k) => [corner, ...nodes.slice(corners + k, corners + k + 1)]);
    const apex = dimension === 2 ? [mean(all)] : [mean(all), mean(ring)];
    const sides = ring.map((node, k) => [mean([node]), mean([ring[(k + 1) % ring.length]])]);
    return sides.slice(0, dimension === 2 ? -1 : undefined).map((side) => [...side, ...apex]);
  });
}

/** The simplices of an element, each with the barycentric coordinates of some points in it. */
function barycentrics(mesh: Mesh, element: number, points: Vector[]): { simplex: Simplex; fractions: number[][] }[] {
  const shape = mesh.elements.shapes[element];
  const size = mesh.dimension + 1;
  const positions = nodePositions(mesh, element);
  const homogeneous = (point: Vector): number[] => [1, ...minus(point, positions[0])].slice(0, size);
  return (simplices[shape] ??= simplicesOf(shape)).flatMap((simplex) => {
    const corners = simplex.map((blend) =>
      homogeneous(
        [0, 1, 2].map((axis) => blend.reduce((sum, weight, node) => sum + weight * positions[node][axis], 0)),
      ),
    );
    const inverse = invert(corners.flat(), size);
    if (!inverse) return [];
    const fractions = points
      .map(homogeneous)
      .map((point) => corners.map((_, k) => point.reduce((sum, value, i) => sum + value * inverse[size * i + k], 0)));
    return { simplex, fractions };
  });
}

/** The elements whose box, a little enlarged, a segment meets. */
function elementsNear({ coordinates, elements, dimension }: Mesh, from: Vector, to: Vector): number[] {
  const found: number[] = [];
  for (let element = 0; element < elements.shapes.length; element++) {
    let enter = 0;
    let leave = 1;
    for (let axis = 0; axis < dimension && enter <= leave; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = elements.start[element]; at < elements.start[element + 1]; at++) {
        low = Math.min(low, coordinates[3 * elements.nodes[at] + axis]);
        high = Math.max(high, coordinates[3 * elements.nodes[at] + axis]);
      }
      const margin = 0.1 * (high - low);
      const first = (low - margin - from[axis]) / (to[axis] - from[axis]);
      const second = (high + margin - from[axis]) / (to[axis] - from[axis]);
      enter = Math.max(enter, Math.min(first, second));
      leave = Math.min(leave, Math.max(first, second));
    }
    if (enter <= leave) found.push(element);
  }
  return found;
}

/** `depth` is positive inside the element. The weights are linear within each simplex. */
function placeIn(mesh: Mesh, element: number, point: Vector): { depth: number; weights: number[] } {
  let best = { depth: -Infinity, weights: [] as number[] };
  for (const { simplex, fractions } of barycentrics(mesh, element, [point])) {
    const depth = Math.min(...fractions[0]);
    if (depth <= best.depth) continue;
    const weightOf = (node: number): number =>
      simplex.reduce((sum, blend, k) => sum + fractions[0][k] * blend[node], 0);
    best = { depth, weights: simplex[0].map((_, node) => weightOf(node)) };
  }
  return best;
}

function siteIn(mesh: Mesh, element: number, point: Vector): Site {
  const nodes = [...nodesOf(mesh.elements, element)];
  if (!hasReferenceElement(mesh.elements.shapes[element]))
    return { element, nodes, weights: placeIn(mesh, element, point).weights };
  const cell = new PlacedCell(mesh, mesh.elements, element);
  return { element, nodes, weights: [...cell.reference.valuesAt(cell.localOf(point))] };
}

const inSpace = ({ dimension }: Mesh, [x, y, z = 0]: Vector): Vector => [x, y, dimension === 3 ? z : 0];

function nearestParticle({ coordinates, elements }: Mesh, point: Vector, reach: number): Site | undefined {
  let found: Site | undefined;
  let least = reach ** 2;
  elements.nodes.forEach((node, element) => {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += (coordinates[3 * node + axis] - point[axis]) ** 2;
    if (squared > least) return;
    least = squared;
    found = { element, nodes: [node], weights: [1] };
  });
  return found;
}

/** Undefined outside the body. */
export function locatePoint(mesh: Mesh, at: Vector): Site | undefined {
  const point = inSpace(mesh, at);
  if (mesh.drawnAs?.type === 'spheres') return nearestParticle(mesh, point, 2 * mesh.drawnAs.radius);
  const [best] = elementsNear(mesh, point, point)
    .map((element) => ({ element, depth: placeIn(mesh, element, point).depth }))
    .sort((a, b) => b.depth - a.depth);
  return best && best.depth > -POINT_REACH ? siteIn(mesh, best.element, point) : undefined;
}

/** The fractions of a segment at which it enters and leaves an element. */
function spanIn(mesh: Mesh, element: number, from: Vector, to: Vector): [number, number] {
  const span: [number, number] = [Infinity, -Infinity];
  for (const { fractions } of barycentrics(mesh, element, [from, to])) {
    let enter = 0;
    let leave = 1;
    fractions[0].forEach((first, k) => {
      const last = fractions[1][k];
      if (Math.min(first, last) > -LINE_REACH) return;
      if (last > first) enter = Math.max(enter, first / (first - last));
      else leave = Math.min(leave, last < first ? first / (first - last) : -1);
    });
    if (enter >= leave) continue;
    span[0] = Math.min(span[0], enter);
    span[1] = Math.max(span[1], leave);
  }
  return span;
}

/**
 * Samples where a segment enters and leaves each element, so that it meets a rim exactly, and between those. A sample
 * without a site stands in each gap.
 */
export function locateLine(mesh: Mesh, start: Vector, end: Vector): LineSample[] {
  const [from, to] = [inSpace(mesh, start), inSpace(mesh, end)];
  const length = apart(from, to);
  if (length === 0) return [];
  if (mesh.drawnAs?.type === 'spheres')
    return Array.from({ length: LEAST_SAMPLES + 1 }, (_, index) => ({
      distance: (length * index) / LEAST_SAMPLES,
      site: locatePoint(mesh, between(from, to, index / LEAST_SAMPLES)),
    }));
  const spans = elementsNear(mesh, from, to)
    .map((element) => ({ element, span: spanIn(mesh, element, from, to) }))
    .filter(({ span }) => span[1] > span[0])
    .sort((a, b) => a.span[0] - b.span[0] || b.span[1] - a.span[1]);
  const samples: LineSample[] = [];
  let reached = -Infinity;
  for (const { element, span } of spans) {
    const slack = (LINE_REACH * diameterOf(mesh, element)) / length;
    const first = Math.max(span[0], reached);
    if (span[1] - first < slack) continue;
    if (samples.length > 0 && first - reached > 10 * slack)
      samples.push({ distance: (length * (first + reached)) / 2 });
    const parts = Math.ceil(LEAST_SAMPLES * (span[1] - first));
    for (let part = 0; part <= parts; part++) {
      const fraction = first + ((span[1] - first) * part) / parts;
      samples.push({ distance: fraction * length, site: siteIn(mesh, element, between(from, to, fraction)) });
    }
    reached = span[1];
  }
  return samples;
}

function distanceTo(corners: Vector[], point: Vector): number {
  const [first, ...rest] = corners.map((corner) => minus(corner, point));
  if (rest.length > 1) return Math.sqrt(squaredDistanceToFace([first, ...rest]));
  const side = minus(rest[0], first);
  const fraction = Math.max(0, Math.min(1, -inner(first, side) / (inner(side, side) || 1)));
  return Math.hypot(...between(first, rest[0], fraction));
}

/** The interface or facet nearest to a point, among those that touch the element there. */
export function locateFace(mesh: Mesh, location: 'interface' | 'facet', at: Vector): number | undefined {
  const point = inSpace(mesh, at);
  const own = locatePoint(mesh, point)?.nodes ?? [];
  const faces: [index: number, corners: Vector[]][] = [];
  if (location === 'facet') {
    const { facets, points } = collectFacets(mesh, ({ from, to }) => own.includes(from) || own.includes(to));
    const cornerAt = (vertex: number): Vector => [...points.subarray(3 * vertex, 3 * vertex + 3)];
    facets.forEach(({ index }, k) =>
      faces.push([index, Array.from({ length: mesh.dimension }, (_, corner) => cornerAt(mesh.dimension * k + corner))]),
    );
  } else {
    const { coordinates, interfaces } = mesh;
    interfaces.shapes.forEach((shape, cell) => {
      if (!nodesOf(interfaces, cell).some((node) => own.includes(node))) return;
      faces.push([cell, nodePositions({ coordinates, elements: interfaces }, cell).slice(0, SHAPES[shape].corners)]);
    });
  }
  return faces.sort(([, a], [, b]) => distanceTo(a, point) - distanceTo(b, point))[0]?.[0];
}
