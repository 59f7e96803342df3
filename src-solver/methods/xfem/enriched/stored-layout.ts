import { FACE_POINTS, type Layout } from './layout';
import type { Cut } from './network';

const CUT_SIZE = 11;
/** A point's multipliers and the fractions of its penalties that stand in the matrix. */
const BESIDES_HISTORY = 4;

/** A layout and the state of its points, in arrays of a fixed size for checkpoints. */
export class StoredLayout {
  /** `cuts` starts with their number. */
  readonly state: { cuts: Float64Array; faces: Float64Array };

  constructor(
    readonly mostCuts: number,
    historySize: number,
  ) {
    this.state = {
      cuts: new Float64Array(1 + CUT_SIZE * mostCuts),
      faces: new Float64Array(FACE_POINTS.curved * (BESIDES_HISTORY + historySize) * mostCuts),
    };
  }

  write({ network, points }: Layout): void {
    const { cuts, faces } = this.state;
    cuts[0] = network.cuts.length;
    network.cuts.forEach(({ element, entry, exit, crack, drawnFrom, drawnTo, strengthFactor, from, to }, index) =>
      cuts.set([element, entry, exit, crack, drawnFrom, drawnTo, strengthFactor, ...from, ...to], 1 + CUT_SIZE * index),
    );
    let at = 0;
    for (const array of points.flatMap(({ arrays }) => arrays)) {
      faces.set(array, at);
      at += array.length;
    }
  }

  readCuts(): Cut[] {
    const { cuts } = this.state;
    return Array.from({ length: cuts[0] }, (_, index) => {
      const record = cuts.subarray(1 + CUT_SIZE * index, 1 + CUT_SIZE * (index + 1));
      const [element, entry, exit, crack, drawnFrom, drawnTo, strengthFactor, x0, y0, x1, y1] = record;
      return { element, entry, exit, crack, drawnFrom, drawnTo, strengthFactor, from: [x0, y0], to: [x1, y1] };
    });
  }

  /** Into the layout of `readCuts`. */
  readPoints({ points }: Layout): void {
    let at = 0;
    for (const array of points.flatMap(({ arrays }) => arrays))
      array.set(this.state.faces.subarray(at, (at += array.length)));
  }
}
