import { SLOT, TractionResponse, type PointHistory, type TractionLaw } from './law';

/** One point of a bond or joint by itself, for drawing a law's curves. */
export class TestPoint {
  readonly history: PointHistory;
  readonly response = new TractionResponse();

  constructor(
    readonly law: TractionLaw,
    private readonly normalStiffness: number,
    private readonly shearStiffness = normalStiffness,
  ) {
    this.history = { committed: new Float64Array(law.historySize), trial: new Float64Array(law.historySize) };
    law.begin(this.history.committed, 0, 1);
  }

  /** The traction at a total opening and slip, or NaN if the law finds none. */
  tractionAt([opening, slip, crossSlip = 0]: number[]): number[] {
    const { normalStiffness, shearStiffness, history } = this;
    const load = Float64Array.of(normalStiffness * opening, shearStiffness * slip, shearStiffness * crossSlip);
    const isFound = this.law.respond(load, normalStiffness, shearStiffness, history, 0, this.response);
    return [0, 1, 2].map((i) => (isFound ? history.trial[SLOT.traction + i] : NaN));
  }

  /** The same, and the state is kept. */
  moveTo(jump: number[]): number[] {
    const traction = this.tractionAt(jump);
    this.history.committed.set(this.history.trial);
    return traction;
  }
}
