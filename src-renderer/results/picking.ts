/** From pixels of a result to points of the material, whether or not the body is drawn deformed. */
import { atVertices, diagonalOf, plus, type Mesh, type Surface } from '../../src-solver/facade';
import { unproject, type Pixel, type View } from '../viewport/camera';
import { flatten, hitAt, hitOnLines, interpolateAt, positionAt, type Hit } from '../viewport/hit';
import type { ResultScene } from './use-result-scene';

export interface Picked {
  /** In the undeformed body. */
  place: number[];
  value?: number;
}

/** How many places along a drag are tried for the body, and how often the way to its rim is then halved. */
const TRIES = 100;
const HALVINGS = 8;

const undeformed = new WeakMap<Surface, Float32Array>();

function placeOf({ surface }: ResultScene, mesh: Mesh, hit: Hit): number[] {
  const points = undeformed.get(surface) ?? atVertices(surface, mesh.coordinates, 3);
  undeformed.set(surface, points);
  return positionAt(hit, points);
}

/** The crack, joint or facet under a pixel, or else the body. */
export function pickAt(result: ResultScene, mesh: Mesh, at: Pixel, view: View): Picked | undefined {
  const { shapes, values, faces, isSeenThrough, scene } = result;
  const onBody = hitAt(flatten(shapes, view), ...at);
  const hidesBehind = onBody && !isSeenThrough ? onBody.nearness - 1e-3 * diagonalOf(scene.bounds) : -Infinity;
  const [onFace] = faces
    .flatMap((layer, index) => {
      if (typeof layer.colour === 'string' || layer.style === 'outline') return [];
      const hit = (layer.style === 'lines' ? hitOnLines : hitAt)(flatten(layer, view), ...at);
      return hit && hit.nearness >= hidesBehind ? { hit, index, values: layer.colour.values } : [];
    })
    .reverse()
    .sort((a, b) => b.hit.nearness - a.hit.nearness);
  if (onFace) {
    const place = positionAt(onFace.hit, result.undeformedFaces()[onFace.index].points);
    return { place, value: interpolateAt(onFace.hit, onFace.values) };
  }
  return onBody && { place: placeOf(result, mesh, onBody), value: values && interpolateAt(onBody, values) };
}

/**
 * The ends of a dragged line. In the plane, an end beside the body moves with the nearest material along the drag. In a
 * solid it goes to that material, since a pixel gives no depth. Undefined if the drag misses the body.
 */
export function pickLine(result: ResultScene, mesh: Mesh, from: Pixel, to: Pixel, view: View): number[][] | undefined {
  const flattened = flatten(result.shapes, view);
  const endNear = (start: Pixel, end: Pixel): number[] | undefined => {
    const pixelAt = (tries: number): Pixel =>
      [0, 1].map((axis) => start[axis] + ((end[axis] - start[axis]) * tries) / TRIES) as Pixel;
    const hits = (tries: number): Hit | undefined => hitAt(flattened, ...pixelAt(tries));
    let inside = 0;
    while (inside <= TRIES && !hits(inside)) inside++;
    if (inside > TRIES) return undefined;
    for (let halving = 1; inside > 0 && halving <= HALVINGS; halving++)
      if (hits(inside - 2 ** -halving)) inside -= 2 ** -halving;
    const place = placeOf(result, mesh, hits(inside) as Hit);
    if (mesh.dimension === 3) return place;
    return plus(plus(place, 1, unproject(view, ...start)), -1, unproject(view, ...pixelAt(inside)));
  };
  const first = endNear(from, to);
  const last = first && endNear(to, from);
  return first && last && [first, last];
}

/** To a tenth of a pixel in the plane. In a solid the place must stay on the surface, so it keeps more digits. */
export function rounded(place: number[], { scene }: ResultScene, { camera }: View): number[] {
  const resolution = scene.dimension === 2 ? camera.scale / 3 : 1e-6 * diagonalOf(scene.bounds);
  const decade = 10 ** Math.floor(Math.log10(resolution));
  return place.slice(0, scene.dimension).map((value) => Number((Math.round(value / decade) * decade).toPrecision(12)));
}
