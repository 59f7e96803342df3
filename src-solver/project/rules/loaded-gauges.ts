import { refuse } from '../../schema/errors';
import { AXES, type Stage, type StaticStage } from '../../schema/sections/stages';

/** Whether the load factor scales nothing: the stage has no load, and only keeps supports where they are. */
function isStill({ constraints, loads }: StaticStage, previous: Stage | undefined): boolean {
  const earlier = previous?.constraints.map((constraint) => JSON.stringify(constraint));
  const keepsStill = (constraint: StaticStage['constraints'][number]): boolean =>
    AXES.every((axis) => {
      const value = constraint[axis];
      return (
        value === undefined ||
        value === 'hold' ||
        (value === 0 && (earlier?.includes(JSON.stringify(constraint)) ?? true))
      );
    });
  // In a later stage, a load of zero takes an earlier one away.
  const isZero = (load: object): boolean =>
    !previous && Object.values(load).every((one) => typeof one !== 'number' || one === 0);
  return constraints.every(keepsStill) && loads.every(isZero);
}

/** It is no rule of validation, since a stored run whose later stage was refused must still open. */
export function requireLoadedGauges(stages: Stage[]): void {
  stages.forEach((stage, index) => {
    if (stage.type !== 'static' || stage.control.type !== 'gauge' || !isStill(stage, stages[index - 1])) return;
    refuse(
      ['stages', index, 'control', 'monitor'],
      'the loading of this stage does not move the gauge',
      'Give the stage a load or a prescribed displacement that opens it',
    );
  });
}
