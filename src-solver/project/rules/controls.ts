import type { KeyPath } from '../errors';
import type { Stage } from '../sections/stages';
import { finding, type Findings } from './findings';

export function* checkArcLength(stage: Stage, path: KeyPath): Findings {
  if (stage.type !== 'static' || stage.stopWhen) return;
  const { type } = stage.control;
  if (type === 'arc-length' || type === 'opening')
    yield finding(
      [...path, 'stopWhen'],
      `${type} control has no end of its own`,
      'Add a stop rule, for example {"belowPeak": 0.01}',
    );
}
