/** From a project to something that can be solved: aggregates, mesh, system, loading. */
import { planLoading, type LoadingPlan } from '../analysis/loading';
import { resolveMonitors, type Probe } from '../analysis/monitors';
import { checkSupports, piecesOf } from '../analysis/supports';
import type { System } from '../analysis/system';
import { placeAggregates, type Mesostructure } from '../geometry/mesostructure';
import { portableBackend, type Backend } from '../linear/backend';
import { isPlaneGeometry } from '../geometry/specimens';
import { Stopwatch } from '../math/stopwatch';
import { addStandardGroups, select, type Warn } from '../mesh/groups';
import type { Mesh } from '../mesh/mesh';
import { meshBox, meshPlaneShape } from '../mesh/shape-mesh';
import { methodFor } from '../methods/registry';
import { refuse } from '../project/errors';
import type { Project } from '../project/schema';
import { meshFromFile } from './imported-geometry';
import { resolveImports } from './imports';

export interface BuildContext {
  /** The folder that the project's paths are relative to. */
  folder: string;
  stopwatch: Stopwatch;
  backend: Backend;
  warn: Warn;
  report(activity: string, share: number): void;
}

export interface Model {
  system: System;
  plan: LoadingPlan;
  probes: Probe[];
}

export function quietContext(folder = '.'): BuildContext {
  return { folder, stopwatch: new Stopwatch(), backend: portableBackend, warn: () => {}, report: () => {} };
}

export function buildAggregates(given: Project, context: BuildContext): Mesostructure | undefined {
  const { project, listedGrains } = resolveImports(given, context);
  const { aggregates } = project;
  if (listedGrains || !aggregates) return listedGrains;
  const report = (share: number): void => context.report('Placing aggregates', share);
  report(0);
  const mesostructure = context.stopwatch.time('aggregates', () => placeAggregates(project, aggregates, report));
  const { placedFraction, targetFraction } = mesostructure;
  if (placedFraction < 0.9 * targetFraction) {
    const problem = `the grains fill ${(100 * placedFraction).toFixed(1)}% and not ${(100 * targetFraction).toFixed(1)}%: there are too few for the grading`;
    context.warn({ path: ['aggregates'], problem, remedy: 'Use a larger zone or a smaller smallest grain' });
  }
  return mesostructure;
}

function discretise(project: Project, mesostructure: Mesostructure | undefined, context: BuildContext): Mesh {
  const { geometry, mesh: settings } = project;
  const imported = meshFromFile(project, context);
  if (imported) return imported;
  if (geometry.type === 'box' && settings?.type === 'structured') return meshBox(project, geometry.size, settings);
  if (!isPlaneGeometry(geometry) || !settings)
    return refuse(['mesh'], 'these settings do not fit the shape', 'Choose another type of mesh');
  return meshPlaneShape(project, geometry, settings, {
    mesostructure,
    warn: context.warn,
    report: (share) => context.report('Meshing', share),
  });
}

export function buildMesh(
  project: Project,
  context: BuildContext,
  mesostructure = buildAggregates(project, context),
): Mesh {
  context.report('Meshing', 0);
  return context.stopwatch.time('mesh', () => {
    const mesh = discretise(resolveImports(project, context).project, mesostructure, context);
    addStandardGroups(mesh);
    for (const [name, selection] of Object.entries(project.groups)) {
      if (mesh.groups.has(name))
        refuse(['groups', name], 'the specimen has a group of this name already', 'Choose another name');
      mesh.groups.set(name, select(mesh, selection, ['groups', name], context.warn));
    }
    return mesh;
  });
}

export function buildModel(project: Project, mesh: Mesh, context: BuildContext): Model {
  context.report('Setting up', 0);
  return context.stopwatch.time('setup', () => {
    const system = methodFor(project.method).createSystem(project, project.method, mesh, context);
    const { block } = system.matrix;
    const plan = planLoading(project, mesh, block, context.warn);
    const pieces = piecesOf(mesh);
    plan.stages.forEach(({ fixed }, stage) => checkSupports(mesh, pieces, fixed, stage));
    return { system, plan, probes: resolveMonitors(project, mesh, block, context.warn) };
  });
}
