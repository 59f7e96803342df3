import type { KeyPath } from './errors';
import type { Selection, Target } from './sections/selection';
import type { Specimen } from './specimen';

export interface TargetUse {
  target: Target;
  path: KeyPath;
}

/** Every place that a region, a platen, a stage or a monitor refers to. */
export function targetUses({ regions, stages, monitors, interfaces = {}, platens = [] }: Specimen): TargetUse[] {
  const listed = (entries: { on: Target }[], ...path: KeyPath): TargetUse[] =>
    entries.map(({ on }, index) => ({ target: on, path: [...path, index, 'on'] }));
  return [
    ...listed(regions, 'regions'),
    ...listed(platens, 'platens'),
    ...Object.entries(interfaces).map(([name, { on }]) => ({ target: on, path: ['interfaces', name, 'on'] })),
    ...stages.flatMap(({ constraints, loads }, index) => [
      ...listed(constraints, 'stages', index, 'constraints'),
      ...listed(loads, 'stages', index, 'loads'),
    ]),
    ...stages.flatMap((stage, index) => (stage.type === 'flow' ? listed(stage.fluid, 'stages', index, 'fluid') : [])),
    ...stages.flatMap((stage, index) =>
      stage.type === 'dynamic' ? listed(stage.initialVelocities, 'stages', index, 'initialVelocities') : [],
    ),
    ...Object.entries(monitors).flatMap(([name, monitor]) => {
      if (monitor.type === 'gauge')
        return (['from', 'to'] as const).map((foot) => ({ target: monitor[foot], path: ['monitors', name, foot] }));
      return 'on' in monitor ? [{ target: monitor.on, path: ['monitors', name, 'on'] }] : [];
    }),
  ];
}

/** The geometric selections that the project uses, directly or by name, in one section or in all. */
export function usedSelections(project: Specimen, section?: string): Selection[] {
  return targetUses(project)
    .filter(({ path }) => section === undefined || path[0] === section)
    .flatMap(({ target }) =>
      typeof target !== 'string' ? [target] : Object.hasOwn(project.groups, target) ? [project.groups[target]] : [],
    );
}
