/** The histories of a project as functions of the time since their stage began. */
import type { History } from '../../schema/sections/histories';

export interface TimeFunction {
  value(time: number): number;
  /** The slope just after `time`. */
  rate(time: number): number;
  /** From 0 to `time`. */
  integral(time: number): number;
}

/** From `start` until the next piece, the function is a + b s + c s², with s the time since `start`. */
type Piece = [start: number, a: number, b: number, c: number];

function piecewise(pieces: Piece[]): TimeFunction {
  const area = ([, a, b, c]: Piece, s: number): number => s * (a + s * (b / 2 + (s * c) / 3));
  const areasBefore = [0];
  for (let i = 1; i < pieces.length; i++)
    areasBefore.push(areasBefore[i - 1] + area(pieces[i - 1], pieces[i][0] - pieces[i - 1][0]));
  const indexAt = (time: number): number => {
    let [low, high] = [0, pieces.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (pieces[middle][0] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  return {
    value(time) {
      const [start, a, b, c] = pieces[indexAt(time)];
      return a + (time - start) * (b + (time - start) * c);
    },
    rate(time) {
      const [start, , b, c] = pieces[indexAt(time)];
      return b + 2 * c * (time - start);
    },
    integral(time) {
      const index = indexAt(time);
      return areasBefore[index] + area(pieces[index], time - pieces[index][0]);
    },
  };
}

function throughPoints(points: { time: number; factor: number }[]): TimeFunction {
  const pieces = points.map(({ time, factor }, index): Piece => {
    const next = points.at(index + 1);
    return [time, factor, next ? (next.factor - factor) / (next.time - time) : 0, 0];
  });
  return piecewise([[0, points[0].factor, 0, 0], ...pieces]);
}

export function timeFunction(history: History, stageDuration: number): TimeFunction {
  switch (history.type) {
    case 'table':
      return throughPoints(history.points);
    case 'step':
      return throughPoints([
        ...(history.riseTime > 0 ? [{ time: 0, factor: 0 }] : []),
        { time: history.riseTime, factor: 1 },
      ]);
    case 'ramp': {
      const { riseTime } = history;
      const rate = 1 / (stageDuration - riseTime / 2);
      const steady: Piece = [riseTime, (rate * riseTime) / 2, rate, 0];
      return piecewise(riseTime > 0 ? [[0, 0, 0, rate / (2 * riseTime)], steady] : [steady]);
    }
    case 'smooth': {
      const omega = Math.PI / stageDuration;
      return {
        value: (time) => (1 - Math.cos(omega * time)) / 2,
        rate: (time) => (omega * Math.sin(omega * time)) / 2,
        integral: (time) => (time - Math.sin(omega * time) / omega) / 2,
      };
    }
    case 'half-sine': {
      const { duration } = history;
      const omega = Math.PI / duration;
      return {
        value: (time) => (time < duration ? Math.sin(omega * time) : 0),
        rate: (time) => (time < duration ? omega * Math.cos(omega * time) : 0),
        integral: (time) => (1 - Math.cos(omega * Math.min(time, duration))) / omega,
      };
    }
  }
}
