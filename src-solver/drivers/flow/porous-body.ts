import type { BlockMatrix } from '../../linear/block-matrix';
import type { Field } from '../../mesh/field';
import type { System } from '../../model/system';

export type Visit = (flowNode: number, weight: number) => void;

/** Amounts of fluid are volumes at its reference density. Each node holds `content + capacity × p`. */
export interface Pores {
  /** With blocks of one, and rows that sum to zero: what leaves each node per time and pressure. */
  readonly conductance: BlockMatrix;
  readonly content: Float64Array;
  readonly capacity: Float64Array;
}

/**
 * A drained body, as a system, and the fluid in it. The pressures have nodes of their own, and the flow is linear in
 * them for given displacements.
 */
export interface PorousBody extends System {
  readonly pores: Pores;
  /** Whether pressure moves the solid. */
  readonly isCoupled: boolean;
  /** The nodes of the flow at places of the mesh. */
  readonly reach: {
    /** With their areas. `face` counts in `boundaryFaces`. */
    onFace(face: number, visit: Visit): void;
    /** With their volumes. */
    inElement(element: number, visit: Visit): void;
    /** Those that stand for some nodes of the mesh, which are flagged. */
    atNodes(isChosen: Uint8Array, visit: Visit): void;
  };
  /** Brings `pores` up to the trial state. */
  updatePores(): void;
  /** Adds the internal forces of these pressures. */
  addPoreForces(pressures: Float64Array, force: Float64Array): void;
  /** Adds the change with `v` of each node's outflow, plus `storageRate` times that of its content. */
  addFlowChange(
    v: Float64Array,
    pressures: Float64Array,
    storageRate: number,
    softening: number,
    out: Float64Array,
  ): void;
  /** For the committed state. */
  flowFields(u: Float64Array, pressures: Float64Array): Field[];
  /** For a state whose arrays grow: sizes them like these, before they are overwritten. */
  fitTo?(stored: Record<string, Float64Array>): void;
}
