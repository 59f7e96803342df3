import type { InitialStress } from '../../../fem/cracks/bulk';
import type { NonlinearPart } from '../../../fem/parts/part';
import type { BlockMatrix } from '../../../linear/block-matrix';
import type { Layout } from './layout';
import type { StoredLayout } from './stored-layout';

/** With more points than this far from what the matrix holds, a new factor is cheaper than Krylov iterations. */
const MOST_OUTGROWN = 6;

const initial = new Float64Array(3);

/** What the enriched elements and the faces of their cracks add to a body. A new layout is on trial until committed. */
export class EnrichedZone implements NonlinearPart {
  readonly state: Record<string, Float64Array>;
  committed: Layout;
  /** Of elements whose plastic strain was frozen when they were cut. */
  initialStress?: InitialStress;
  private corrected: Layout['points'] = [];
  private initialEnergy = 0;

  constructor(
    public layout: Layout,
    private readonly stored: StoredLayout,
  ) {
    this.committed = layout;
    this.state = stored.state;
    stored.write(layout);
  }

  addForces(u: Float64Array, force: Float64Array): void {
    this.initialEnergy = 0;
    for (const { shape, stiffness, moments } of this.layout.members) {
      const { nodes } = shape;
      for (let row = 0, at = 0; row < 2 * nodes.length; row++) {
        let sum = 0;
        for (let i = 0; i < nodes.length; i++, at += 2)
          sum += stiffness[at] * u[2 * nodes[i]] + stiffness[at + 1] * u[2 * nodes[i] + 1];
        force[2 * nodes[row >> 1] + (row & 1)] += sum;
      }
      if (!this.initialStress) continue;
      this.initialStress.addTo(shape.element, initial.fill(0));
      for (let i = 3; i < nodes.length; i++) {
        for (let axis = 0; axis < 2; axis++) {
          const added = moments[2 * i + axis] * initial[axis] + moments[2 * i + 1 - axis] * initial[2];
          force[2 * nodes[i] + axis] += added;
          this.initialEnergy += (added * u[2 * nodes[i] + axis]) / 2;
        }
      }
    }
    for (const point of this.layout.points) if (!point.addForces(u, force)) return void force.fill(NaN);
  }

  adoptSecant(): void {
    for (const point of this.layout.points) point.adoptSecant();
    if (this.layout === this.committed) this.stored.write(this.layout);
  }

  hasOutgrownMatrix(): boolean {
    return this.layout.points.filter((point) => point.hasOutgrownMatrix).length > MOST_OUTGROWN;
  }

  addToMatrix(matrix: BlockMatrix): void {
    for (const { shape, stiffness } of this.layout.members)
      matrix.addClique(shape.nodes, 0, shape.nodes.length, stiffness);
    for (const point of this.layout.points) point.addToMatrix(matrix);
  }

  linearise(touchedNodes: Uint8Array): void {
    this.corrected = this.layout.points.filter((point) => point.needsCorrection);
    for (const { site } of this.corrected) for (let i = 3; i < site.nodes.length; i++) touchedNodes[site.nodes[i]] = 1;
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    for (const point of this.corrected) point.addCorrection(v, out, softening);
  }

  isLoading(): boolean {
    return this.layout.points.some(({ isLoading }) => isLoading);
  }

  integrateDissipation(): number {
    return this.layout.points.reduce((sum, { dissipation }) => sum + dissipation, 0);
  }

  /** What the unknowns that `earlier` lacks would release if each alone gave way to its force. */
  pendingRelease(earlier: Layout, force: Float64Array): number {
    const known = new Set(earlier.members.flatMap(({ shape }) => [...shape.nodes]));
    const diagonals = new Map<number, number>();
    for (const { shape, stiffness } of this.layout.members) {
      const width = 2 * shape.nodes.length;
      for (let row = 6; row < width; row++) {
        const unknown = 2 * shape.nodes[row >> 1] + (row & 1);
        if (!known.has(unknown >> 1))
          diagonals.set(unknown, (diagonals.get(unknown) ?? 0) + stiffness[row * (width + 1)]);
      }
    }
    return [...diagonals].reduce((sum, [unknown, diagonal]) => sum + force[unknown] ** 2 / (2 * diagonal), 0);
  }

  energyOffset(): number {
    return this.layout.points.reduce((sum, { energyOffset }) => sum + energyOffset, this.initialEnergy);
  }

  commit(): void {
    for (const point of this.layout.points) point.commit();
    this.stored.write((this.committed = this.layout));
  }

  revert(): void {
    for (const point of (this.layout = this.committed).points) point.revert();
  }
}
