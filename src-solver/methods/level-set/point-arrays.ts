/** The integration points of the band, in arrays that threads share. */
import { sharedArray, sharedFloats } from '../../math/workers';
import type { Band, BandLaw } from './laws';
import { PLASTIC_HISTORY } from './material/paraboloid';
import type { TriangleArrays } from './triangles';

/** A point acts on `slots` nodes: its element's, and then a reserved node or −1 for each corner. */
export interface PointArrays {
  capacity: number;
  slots: number;
  /** What the caller writes before `lay`. `cells` has nine barycentric coordinates for each point. */
  elements: Int32Array;
  nodes: Int32Array;
  cells: Float64Array;
  isGap: Uint8Array;
  /** Which of its cell's points it is. */
  ranks: Uint8Array;
  /** What `lay` writes: three barycentric coordinates, x and y for each slot, and ∫ D′ Nᵢ Nⱼ dV for 00, 11, 22, 01, 12, 20. */
  places: Float64Array;
  gradients: Float64Array;
  moments: Float64Array;
  volumes: Float64Array;
  /** φ */
  depths: Float64Array;
  damages: Float64Array;
  zoneSizes: Float64Array;
  /** What `respond` writes. The forces are those beyond the undamaged elastic element's. */
  strains: Float64Array;
  stresses: Float64Array;
  tangents: Float64Array;
  forces: Float64Array;
  /** The tangents that the matrix holds, and the points where they are out of date. */
  assembled: Float64Array;
  changed: Int32Array;
  committed: Float64Array;
  trial: Float64Array;
  /** What `weigh` writes: Y and Yc. */
  releases: Float64Array;
  resistances: Float64Array;
}

export function pointArrays(capacity: number, slots: number): PointArrays {
  const floats = (each: number): Float64Array => sharedFloats(each * capacity);
  const integers = (each: number): Int32Array => sharedArray<Int32Array>(Int32Array, each * capacity);
  const bytes = (): Uint8Array => sharedArray<Uint8Array>(Uint8Array, capacity);
  return {
    capacity,
    slots,
    elements: integers(1),
    nodes: integers(slots),
    cells: floats(9),
    isGap: bytes(),
    ranks: bytes(),
    places: floats(3),
    gradients: floats(2 * slots),
    moments: floats(6),
    volumes: floats(1),
    depths: floats(1),
    damages: floats(1),
    zoneSizes: floats(1),
    strains: floats(3),
    stresses: floats(4),
    tangents: floats(9),
    forces: floats(2 * slots),
    assembled: floats(9),
    changed: integers(1),
    releases: floats(1),
    resistances: floats(1),
    committed: floats(PLASTIC_HISTORY),
    trial: floats(PLASTIC_HISTORY),
  };
}

export interface PointData {
  triangles: TriangleArrays;
  laws: BandLaw[];
  band: Band;
  phi: Float64Array;
  zoneSizes: Float64Array;
  points: PointArrays;
  /** The displacements last evaluated, and the vector that a correction is applied to. */
  u: Float64Array;
  v: Float64Array;
  /** For each element, whether `screen` passes it over, and else its Y / Yc⁰. */
  isBarred: Uint8Array;
  onsets: Float64Array;
}
