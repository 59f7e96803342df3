/** Nodes on the surface of a solid: at its corners, evenly along its creases, and at random on its faces. */
import { SphereGrid } from '../../../geometry/aggregates/sphere-grid';
import { extentOf } from '../../../geometry/selections';
import { apart, areaNormal, inner, minus, plus, unit, type Point3 } from '../../../geometry/space';
import { type Skin } from '../../../geometry/specimens/skin';
import { contains } from '../../../geometry/specimens/solids';
import type { Random } from '../../../math/random';
import type { Selection } from '../../../schema/sections/selection';
import { divideBySize } from '../sizing';

/** The least distance between random nodes over their mean spacing, δs / ξs in Cusatis et al. (2011), 2.1 and 2.2. */
export const CLOSEST = 1.1 / 1.5;
/** A place that the project names gets no node of its own within this fraction of the spacing from another node. */
const CLOSEST_ANCHOR = 0.2;
const LARGEST_TURN = Math.PI / 4;
const DRAWS_PER_NODE = 200;

/** The part of a crease between two nodes. `pointAt` takes a parameter between the two `shares`. */
export interface CreasePiece {
  ends: [number, number];
  shares: [number, number];
  pointAt(fraction: number): Point3;
}

export interface SurfaceNodes {
  points: Point3[];
  pieces: CreasePiece[];
  /** Named points inside the body. */
  inner: Point3[];
}

export interface Spacing {
  least: number;
  at(point: Point3): number;
}

/** The lines that mark out a selection within the solid's bounds; a point is a line of no length. */
function guidesOf(selection: Selection, { solid: { bounds } }: Skin): Point3[][] {
  const spatial = ([x, y, z = 0]: number[]): Point3 => [x, y, z];
  if (selection.type === 'point') return [[selection.at, selection.at].map(spatial)];
  if (selection.type === 'segment') return [[selection.from, selection.to].map(spatial)];
  const { min, max } = extentOf(selection);
  const corner = (code: number): Point3 =>
    bounds.min.map((low, axis) => Math.max(low, Math.min(bounds.max[axis], ((code >> axis) & 1 ? max : min)[axis])));
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((code) =>
    [1, 2, 4].filter((bit) => !(code & bit)).map((bit) => [corner(code), corner(code | bit)]),
  );
}

/** Measures a line in node spacings, with tight bends counted for more. */
function measureLine(line: Point3[], spacing: Spacing): { points: Point3[]; shares: number[] } {
  const points = [line[0]];
  const fractions = [0];
  const directions = line.slice(1).map((to, index) => unit(minus(to, line[index])));
  directions.forEach((direction, index) => {
    const from = line[index];
    const span = minus(line[index + 1], line[index]);
    const turn = Math.acos(Math.min(1, inner(direction, directions[index - 1] ?? direction)));
    const cuts = divideBySize(Math.hypot(...span), (fraction) => spacing.at(plus(from, fraction, span)) / 2).slice(1);
    for (const cut of cuts) {
      const point = cut === 1 ? line[index + 1] : plus(from, cut, span);
      const step = apart(points[points.length - 1], point) / spacing.at(point);
      fractions.push(fractions[fractions.length - 1] + Math.max(step, turn / LARGEST_TURN / cuts.length));
      points.push(point);
    }
  });
  return { points, shares: fractions };
}

class Scatter implements SurfaceNodes {
  readonly points: Point3[] = [];
  readonly pieces: CreasePiece[] = [];
  readonly inner: Point3[] = [];
  private readonly corners = new Map<string, number>();
  private readonly crowd: SphereGrid;
  private readonly centres: SphereGrid;

  constructor(
    private readonly skin: Skin,
    private readonly spacing: Spacing,
  ) {
    [this.crowd, this.centres] = [0, 1].map(() => new SphereGrid(skin.solid.bounds, spacing.least));
  }

  private add(point: Point3, list = this.points): number {
    this.crowd.add(point, (CLOSEST / 2) * this.spacing.at(point));
    this.centres.add(point, 0);
    return list.push(point) - 1;
  }

  private hasRoom(point: Point3): boolean {
    return this.crowd.hasRoom(point, (CLOSEST / 2) * this.spacing.at(point));
  }

  private hasRoomForAnchor(point: Point3): boolean {
    return this.centres.hasRoom(point, CLOSEST_ANCHOR * this.spacing.at(point));
  }

  addCorner(point: Point3): number {
    const node = this.corners.get(point.join()) ?? this.add(point);
    this.corners.set(point.join(), node);
    return node;
  }

  /** Those of the `anchors` that lie on the crease become nodes, and the rest are spaced evenly between them. */
  addCrease(line: Point3[], anchors: Point3[]): void {
    const { points, shares: fractions } = measureLine(line, this.spacing);
    const pointAt = (fraction: number): Point3 => {
      const to = fractions.findIndex((other) => other > fraction);
      const part = (fraction - fractions[to - 1]) / (fractions[to] - fractions[to - 1]);
      return plus(points[to - 1], part, minus(points[to], points[to - 1]));
    };
    const stops = [
      { share: 0, node: this.addCorner(line[0]) },
      { share: fractions[fractions.length - 1], node: this.addCorner(line[line.length - 1]) },
    ];
    for (const anchor of anchors) {
      for (let to = 1; to < points.length; to++) {
        const [offset, span] = [minus(anchor, points[to - 1]), minus(points[to], points[to - 1])];
        const part = Math.max(0, Math.min(1, inner(offset, span) / inner(span, span)));
        const foot = plus(points[to - 1], part, span);
        if (apart(anchor, foot) > this.skin.tolerance || !this.hasRoomForAnchor(foot)) continue;
        stops.push({ share: fractions[to - 1] + part * (fractions[to] - fractions[to - 1]), node: this.add(foot) });
      }
    }
    stops.sort((a, b) => a.share - b.share);
    stops.slice(1).forEach((end, index) => {
      const start = stops[index];
      const count = Math.max(1, Math.ceil(end.share - start.share - 1e-6));
      for (let piece = 1, last = start; piece <= count; piece++) {
        const fraction = start.share + (piece / count) * (end.share - start.share);
        const next = piece === count ? end : { share: fraction, node: this.add(pointAt(fraction)) };
        this.pieces.push({ ends: [last.node, next.node], shares: [last.share, next.share], pointAt });
        last = next;
      }
    });
  }

  addAnchor(point: Point3, mayBeInside: boolean): void {
    const isOnPiece = ({ ends }: CreasePiece): boolean => {
      const [from, to] = ends.map((end) => this.points[end]);
      return apart(from, point) + apart(point, to) - apart(from, to) <= this.skin.tolerance;
    };
    if (!this.hasRoomForAnchor(point) || this.pieces.some(isOnPiece)) return;
    if (this.skin.outwardNormals(point).length > 0) this.add(point);
    else if (mayBeInside && contains(this.skin.solid, point)) this.add(point, this.inner);
  }

  /** One node per squared spacing, or as many as find room. */
  addFaceNodes(random: Random): void {
    const { skin, spacing } = this;
    let area = 0;
    const triangles = skin.walls.flatMap((wall) =>
      wall.corners.slice(2).map((last, index) => {
        const corners = [wall.corners[0], wall.corners[index + 1], last];
        return { wall, corners, areaSoFar: (area += Math.hypot(...areaNormal(corners)) / 2) };
      }),
    );
    const draw = (needsRoom: boolean): { point: Point3; outward: Point3 } | undefined => {
      const level = random() * area;
      let [low, high] = [0, triangles.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (triangles[middle].areaSoFar < level) low = middle + 1;
        else high = middle;
      }
      const [a, b, c] = triangles[low].corners;
      const point = plus(a, Math.sqrt(random()), minus(plus(b, random(), minus(c, b)), a));
      if (random() > (spacing.least / spacing.at(point)) ** 2 || (needsRoom && !this.hasRoom(point))) return undefined;
      const outward = skin.outwardAt(triangles[low].wall, point);
      return outward && { point, outward };
    };

    const slots = Math.floor(area / spacing.least ** 2);
    let wanted = this.points.length;
    for (let slot = 0; slot < slots; slot++) if (draw(false)) wanted++;
    for (let tries = 0; tries < DRAWS_PER_NODE * slots && this.points.length < wanted; tries++) {
      const found = draw(true);
      if (!found) continue;
      // Nodes that face each other across a narrow notch keep the edges of one side from reaching the other.
      const { point, outward } = found;
      const twin = skin.crossings(point, plus(point, spacing.at(point), outward)).at(0);
      if (twin && inner(twin.outward, outward) < -0.9 && this.hasRoom(twin.point)) this.add(twin.point);
      this.add(point);
    }
  }
}

/** The `anchors` are selections that must find nodes where they begin and end. */
export function scatterOnSurface(
  skin: Skin,
  creases: Point3[][],
  anchors: Selection[],
  spacing: Spacing,
  random: Random,
): SurfaceNodes {
  const scatter = new Scatter(skin, spacing);
  // Points and segments come first, since they find no other node than their own.
  const guides = [...anchors]
    .sort((a, b) => Number(a.type === 'box') - Number(b.type === 'box'))
    .flatMap((selection) => guidesOf(selection, skin).map((ends) => ({ ends, mayBeInside: selection.type !== 'box' })));
  const guideEnds = guides.flatMap(({ ends }) => ends);
  for (const line of creases) for (const end of [line[0], line[line.length - 1]]) scatter.addCorner(end);
  for (const line of creases) scatter.addCrease(line, guideEnds);
  for (const { ends, mayBeInside } of guides) {
    const span = minus(ends[1], ends[0]);
    const length = Math.hypot(...span);
    const cuts = length > 0 ? divideBySize(length, (fraction) => spacing.at(plus(ends[0], fraction, span))) : [0];
    for (const cut of cuts) scatter.addAnchor(plus(ends[0], cut, span), mayBeInside);
  }
  scatter.addFaceNodes(random);
  return scatter;
}
