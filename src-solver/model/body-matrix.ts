import type { OwnNodes, Part } from '../fem/parts/part';
import type { BlockMatrix, Cliques } from '../linear/block-matrix';

/** The matrix of a body: its elastic one, in a pattern that also holds the couplings and own nodes of all parts. */
export class BodyMatrix {
  /** `assemble` may replace it by one of the same size with another pattern. */
  matrix: BlockMatrix;
  readonly reservedCount: number;
  /** How many unknowns of the parts' own nodes the last assembly left without stiffness. */
  idleUnknowns: number;
  private readonly ownNodes: OwnNodes[];
  /** Those that the pattern of `matrix` holds. */
  private couplings: Cliques[] = [];

  constructor(
    private readonly elastic: BlockMatrix,
    private readonly parts: readonly Part[],
  ) {
    this.ownNodes = [...new Set(parts.flatMap(({ ownNodes }) => ownNodes ?? []))];
    let next = elastic.nodeCount;
    for (const { first, capacity } of this.ownNodes) {
      if (first !== next)
        throw new Error(`the own nodes of a part start at ${first}, but the next free node is ${next}`);
      next += capacity;
    }
    this.reservedCount = next - elastic.nodeCount;
    this.idleUnknowns = elastic.block * this.reservedCount;
    this.couplings = this.currentCouplings();
    const isElastic = this.couplings.length === 0 && !parts.some((part) => part.addToMatrix);
    this.matrix = isElastic ? elastic : this.createMatrix();
  }

  private currentCouplings(): Cliques[] {
    return [...this.parts, ...this.ownNodes].flatMap(({ couplings }) => couplings ?? []);
  }

  private createMatrix(): BlockMatrix {
    const { elastic, couplings, reservedCount } = this;
    return couplings.length > 0 ? elastic.widened(reservedCount, couplings) : elastic.withSamePattern();
  }

  /** Always from scratch and in one order, so that unchanged entries come out the same to the last bit. */
  assemble(): void {
    const couplings = this.currentCouplings();
    if (couplings.length !== this.couplings.length || couplings.some((set, index) => set !== this.couplings[index])) {
      this.couplings = couplings;
      this.matrix = this.createMatrix();
    }
    const { matrix, elastic } = this;
    if (matrix === elastic) return;
    matrix.copy(elastic);
    for (const part of this.parts) part.addToMatrix?.(matrix);
    matrix.clearRowsAndColumns(this.ownNodes.flatMap(({ fixedUnknowns }) => fixedUnknowns));
    this.idleUnknowns = 0;
    for (let unknown = elastic.size; unknown < matrix.size; unknown++) {
      const diagonal = matrix.diagonalOf(unknown);
      if (matrix.values[diagonal] !== 0) continue;
      matrix.values[diagonal] = 1;
      this.idleUnknowns++;
    }
  }

  /** Takes the forces off the own unknowns that are fixed. */
  clearFixed(force: Float64Array): void {
    for (const { fixedUnknowns } of this.ownNodes) for (const unknown of fixedUnknowns) force[unknown] = 0;
  }
}
