/** Rules between keys that no single declaration can state. None of them needs the mesh. */
import { dimensionOf, type ProjectCore } from './core';
import { brief, type Finding, type KeyPath } from './errors';
import type { Aggregates } from './sections/aggregates';
import type { DamageMaterial } from './sections/materials';
import { LEADING_COLUMNS, TRAILING_COLUMNS } from './sections/monitors';
import { AXES, type Stage } from './sections/stages';
import { suggestName } from './suggestions';

type Findings = Generator<Finding>;
const finding = (path: KeyPath, problem: string, remedy: string): Finding => ({ path, problem, remedy });
const NO_Z = ['a plane model has no z direction', 'Use x or y, or make the space solid'] as const;

export function findInconsistencies(project: ProjectCore): Finding[] {
  const findings = [...checkShape(project), ...checkMonitors(project), ...checkComparisons(project)];
  if (project.aggregates) findings.push(...checkAggregates(project.aggregates));
  for (const [name, material] of Object.entries(project.materials)) {
    if (material.type === 'isotropic-damage') findings.push(...checkDamage(material, ['materials', name]));
  }
  project.regions.forEach(({ material }, index) => {
    findings.push(...checkName(material, project.materials, 'material', ['regions', index, 'material']));
  });
  project.stages.forEach((stage, index) => findings.push(...checkStage(project, stage, ['stages', index])));
  return findings;
}

function* checkName(name: string, known: object, kind: string, path: KeyPath): Findings {
  if (!Object.hasOwn(known, name))
    yield finding(path, `there is no ${kind} "${name}"`, suggestName(name, Object.keys(known)));
}

function* checkShape(project: ProjectCore): Findings {
  const { geometry, mesh } = project;
  const grains = (['aggregates', 'aggregateList'] as const).filter((key) => project[key]);
  if (grains.length > 1)
    yield finding(['aggregateList'], 'grains are also placed at random', 'Remove either this or aggregates');
  if (geometry.type === 'mesh-file' || geometry.type === 'picture') {
    const what = geometry.type === 'picture' ? 'a picture' : 'a mesh file';
    if (mesh) yield finding(['mesh'], `${what} is meshed already`, 'Remove the mesh settings');
    for (const key of grains) yield finding([key], `grains cannot be put into ${what}`, 'Remove them, or use a shape');
    return;
  }
  const dimension = geometry.type === 'box' || geometry.type === 'stl-file' ? 3 : 2;
  if (dimension !== dimensionOf(project)) {
    const remedy = dimension === 3 ? 'Use solid' : 'Use plane-stress or plane-strain';
    yield finding(['space', 'type'], `a ${geometry.type} is ${dimension}D, which ${project.space.type} is not`, remedy);
  }
  if (!mesh) {
    yield finding(['mesh'], 'is missing', 'Add it, for example {"type": "triangles", "size": 5}');
  } else if (mesh.type === 'triangles') {
    if (dimension === 3)
      yield finding(['mesh', 'type'], `triangles cannot fill a ${geometry.type}`, 'Use structured, with hex8');
  } else {
    if ((mesh.element === 'hex8') !== (dimension === 3)) {
      yield finding(
        ['mesh', 'element'],
        `${mesh.element} cannot fill a ${geometry.type}`,
        `Use ${dimension === 3 ? 'hex8' : 'quad4'}`,
      );
    }
    if (!mesh.divisions === !mesh.size)
      yield finding(['mesh'], 'needs either divisions or size', 'Give exactly one of them');
    if (mesh.divisions && mesh.divisions.length !== dimension) {
      yield finding(['mesh', 'divisions'], `needs ${dimension} entries`, 'Give one for each axis');
    }
    if (grains.length > 0) yield finding(['mesh', 'type'], 'a structured mesh cannot follow grains', 'Use triangles');
  }
}

export function* checkAggregates({ grading, minSize }: Aggregates): Findings {
  // A file's sieves are checked once it has been read.
  if (grading.type === 'sieve-file') return;
  const path = ['aggregates', 'grading', 'sieves'];
  let maxSize = grading.type === 'fuller' ? grading.maxSize : 0;
  if (grading.type === 'sieve') {
    const sieves = [...grading.sieves].sort((a, b) => a.size - b.size);
    const fault = sieves.find(
      (sieve, i) => i > 0 && (sieve.size === sieves[i - 1].size || sieve.passing < sieves[i - 1].passing),
    );
    if (fault)
      yield finding(
        path,
        `the curve falls or repeats at sieve ${fault.size}`,
        'Give each sieve once, with the share passing it, not the share retained',
      );
    const full = sieves.find((sieve) => sieve.passing === 100);
    if (!full)
      yield finding(
        path,
        'no sieve passes 100%',
        'Give the shares in per cent, and add the sieve that everything passes',
      );
    if (minSize < sieves[0].size && sieves[0].passing > 0) {
      yield finding(
        ['aggregates', 'minSize'],
        `the curve says nothing below ${sieves[0].size}`,
        'Raise it, or add a finer sieve',
      );
    }
    maxSize = full?.size ?? Infinity;
  }
  if (minSize >= maxSize)
    yield finding(['aggregates', 'minSize'], `must be below the largest grain, ${maxSize}`, 'Lower it');
}

function* checkDamage(material: DamageMaterial, path: KeyPath): Findings {
  const { softening, regularization, tensileStrength, youngsModulus } = material;
  const { fractureEnergy, failureStrain } = softening;
  const threshold = tensileStrength / youngsModulus;
  const at = [...path, 'softening'];
  if ((fractureEnergy === undefined) === (failureStrain === undefined)) {
    yield finding(at, 'needs either fractureEnergy or failureStrain', 'Give exactly one of them');
  } else if (failureStrain !== undefined) {
    if (regularization.type === 'crack-band') {
      yield finding(
        [...at, 'failureStrain'],
        'a crack band derives this from the fracture energy',
        'Give fractureEnergy instead',
      );
    } else if (failureStrain <= threshold) {
      yield finding([...at, 'failureStrain'], `must be above ft / E = ${brief(threshold)}`, 'Raise it');
    }
  } else if (fractureEnergy !== undefined && regularization.type === 'nonlocal') {
    const { widthFactor, radius } = regularization;
    const largestRadius = (2 * fractureEnergy) / (tensileStrength * threshold * (widthFactor ?? 1));
    if (widthFactor === undefined) {
      yield finding(
        [...path, 'regularization', 'widthFactor'],
        'is needed to turn a fracture energy into a nonlocal softening law',
        'Add it (about 1.76 for the bell weight and exponential softening), or give failureStrain',
      );
    } else if (radius >= largestRadius) {
      const problem = 'is so large that the elastic energy of the band exceeds Gf';
      yield finding([...path, 'regularization', 'radius'], problem, `Keep it below ${brief(largestRadius)}`);
    }
  }
}

function* checkMonitors(project: ProjectCore): Findings {
  const reserved: readonly string[] = [...LEADING_COLUMNS, ...TRAILING_COLUMNS];
  for (const [name, monitor] of Object.entries(project.monitors)) {
    if (reserved.includes(name))
      yield finding(['monitors', name], 'the history has a column of this name', 'Rename the monitor');
    if (dimensionOf(project) === 2 && monitor.direction.endsWith('z'))
      yield finding(['monitors', name, 'direction'], ...NO_Z);
  }
}

function* checkComparisons({ comparisons = {}, monitors }: ProjectCore): Findings {
  for (const [name, comparison] of Object.entries(comparisons)) {
    for (const axis of ['x', 'y'] as const) {
      const { monitor, unit, factor } = comparison[axis];
      yield* checkName(monitor, monitors, 'monitor', ['comparisons', name, axis, 'monitor']);
      if (unit !== undefined && factor !== undefined)
        yield finding(['comparisons', name, axis], 'has both a unit and a factor', 'Give only one of them');
    }
    const { column, lower, upper } = comparison.y;
    if (!lower !== !upper || !(column ?? lower))
      yield finding(
        ['comparisons', name, 'y'],
        'is neither a line nor a band',
        'Give column, or lower and upper, or all three',
      );
  }
}

function* checkStage(project: ProjectCore, stage: Stage, path: KeyPath): Findings {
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
