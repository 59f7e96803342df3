import { dimensionOf, type ProjectCore } from '../core';
import type { KeyPath } from '../errors';
import { AXES, type Stage } from '../sections/stages';
import { checkName, finding, NO_Z, type Findings } from './findings';

export function* checkStage(project: ProjectCore, stage: Stage, path: KeyPath): Findings {
  for (const list of ['constraints', 'loads'] as const) {
    for (const [index, entry] of stage[list].entries()) {
      if ('value' in entry) continue;
      if (AXES.every((axis) => entry[axis] === undefined))
        yield finding([...path, list, index], 'has no component', 'Give x, y or z');
      if (dimensionOf(project) === 2 && entry.z !== undefined) yield finding([...path, list, index, 'z'], ...NO_Z);
    }
  }
  const { control, stopWhen } = stage;
  if (stopWhen) yield* checkName(stopWhen.monitor, project.monitors, 'monitor', [...path, 'stopWhen', 'monitor']);
  if (control.type === 'gauge') {
    const at = [...path, 'control', 'monitor'];
    yield* checkName(control.monitor, project.monitors, 'monitor', at);
    if (project.monitors[control.monitor]?.type === 'reaction')
      yield finding(at, 'is a force', 'Name a gauge or a displacement');
  }
  if (control.type === 'dissipation' && !stopWhen) {
    yield finding(
      [...path, 'stopWhen'],
      'dissipation control has no end of its own',
      'Add a stop rule, for example {"belowPeak": 0.01}',
    );
  }
}
