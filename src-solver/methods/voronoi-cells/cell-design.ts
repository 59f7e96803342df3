/** All that one element is computed from. It is plain data, so that it can cross to another thread. */
import { AXES, RADII } from '../../geometry/ellipsoid';
import { inner, meanOf, minus, type Point3 } from '../../geometry/space';
import { TENSOR_AXES } from '../../math/tensors';
import { EshelbyField } from './eshelby';
import { centreOf } from './generators';
import type { CellSettings } from './parameters';
import { monomials, polynomialTerms, StressBasis, type ExactFields } from './stress-terms';

export interface Moduli {
  youngsModulus: number;
  poissonRatio: number;
}

export interface CellDesign {
  grain: Float64Array;
  /** The grains so close that polynomials could not stand for their fields. */
  neighbours: Float64Array[];
  /** The nodes, and the triangles between them, facing out. */
  points: number[][];
  triangles: number[][];
  matrix: Moduli;
  /** None for a pore. */
  inclusion?: Moduli;
  degree: number;
  interfaceDegree: number;
  enrichment: CellSettings['enrichment'];
}

/** The axes of an ellipsoid, with lengths in its longest radius (Ghosh and Moorthy 65). */
export class GrainFrame {
  readonly scale: number;
  readonly radii: number[];
  readonly axes: number[][];
  private readonly centre: number[];

  constructor(grain: Float64Array) {
    this.centre = centreOf(grain);
    this.scale = grain[RADII];
    this.radii = [0, 1, 2].map((k) => grain[RADII + k] / this.scale);
    this.axes = [0, 1, 2].map((k) => [...grain.subarray(AXES + 3 * k, AXES + 3 * k + 3)]);
  }

  turnIn(vector: Point3): number[] {
    return this.axes.map((axis) => inner(axis, vector));
  }

  turnOut(vector: Point3): number[] {
    return [0, 1, 2].map((axis) => this.axes.reduce((sum, own, k) => sum + own[axis] * vector[k], 0));
  }

  locate(point: Point3): number[] {
    return this.turnIn(minus(point, this.centre)).map((value) => value / this.scale);
  }

  turnTensorOut(tensor: number[]): number[] {
    const columns = [0, 1, 2].map((axis) => this.axes.map((own) => own[axis]));
    return TENSOR_AXES.map(([i, j]) => inner(columns[i], tractionOf(tensor, columns[j])));
  }
}

export function tractionOf(
  [xx, yy, zz, yz, xz, xy]: ArrayLike<number> & Iterable<number>,
  [x, y, z]: Point3,
): number[] {
  return [xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z];
}

/**
 * The displacements of the interface are the six uniform strains, and these monomials on the unit sphere along each axis.
 * That leaves out its rigid motions, which no stress term feels.
 */
export function interfaceMonomials(degree: number): number[][] {
  return monomials(degree).filter(([x, y, z]) => z <= 1 && x + y + z >= 2);
}

const interfaceUnknowns = (degree: number): number => 6 + 3 * interfaceMonomials(degree).length;

/** The fields of the cell's own ellipsoid and of its close neighbours, in its own frame. */
function exactFieldsOf({ enrichment, matrix, neighbours }: CellDesign, frame: GrainFrame): ExactFields[] {
  if (enrichment !== 'multipoles') return [];
  const own = new EshelbyField(frame.radii, matrix.poissonRatio);
  const others = neighbours.map((grain): ExactFields => {
    const other = new GrainFrame(grain);
    const field = new EshelbyField(other.radii, matrix.poissonRatio);
    const axes = other.axes.map((axis) => frame.turnIn(axis));
    const [x, y, z] = frame.locate(centreOf(grain));
    const turn = Float64Array.from(
      TENSOR_AXES.flatMap(([i, j]) =>
        TENSOR_AXES.map(([k, l]) => axes[k][i] * axes[l][j] + (k === l ? 0 : axes[l][i] * axes[k][j])),
      ),
    );
    const tensors = new Float64Array(36);
    return (point, out, first) => {
      const arm = [point[0] - x, point[1] - y, point[2] - z];
      field.write(
        axes.map((axis) => (inner(axis, arm) * frame.scale) / other.scale),
        tensors,
        0,
      );
      for (let at = 0; at < 36; at++) {
        let sum = 0;
        for (let k = 0; k < 6; k++) sum += turn[6 * (at % 6) + k] * tensors[at - (at % 6) + k];
        out[first + at] = sum;
      }
    };
  });
  return [(point, out, first) => own.write(point, out, first), ...others];
}

export function basesOf(design: CellDesign): { matrix: StressBasis; inclusion?: StressBasis } {
  const frame = new GrainFrame(design.grain);
  const middle = frame.locate(meanOf(design.points));
  return {
    matrix: new StressBasis(design.degree, middle, frame.radii, design.enrichment, exactFieldsOf(design, frame)),
    inclusion: design.inclusion && new StressBasis(design.interfaceDegree + 2),
  };
}

/** Equations 62 and 64. The enrichment has all but died away at the faces, so it is not counted for them. */
export function hasEnoughTerms(design: CellDesign): boolean {
  const onFaces = 3 * design.points.length - 6;
  const onPore = design.inclusion ? 0 : interfaceUnknowns(design.interfaceDegree);
  return polynomialTerms(design.degree).length > onFaces && basesOf(design).matrix.terms.length > onFaces + onPore;
}

/** The length of the amplitudes of a cell: the terms of its matrix, those of its inclusion, then its interface. */
export function amplitudeCount(design: CellDesign): number {
  const { matrix, inclusion } = basesOf(design);
  return matrix.terms.length + (inclusion?.terms.length ?? 0) + interfaceUnknowns(design.interfaceDegree);
}
