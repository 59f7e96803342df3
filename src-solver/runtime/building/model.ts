/** From a project to something that can be solved: a mesh, and an analysis on it. */
import type { Analysis } from '../../drivers/analysis';
import { NewmarkAnalysis } from '../../drivers/newmark/newmark-analysis';
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import type { Mesostructure } from '../../geometry/aggregates/mesostructure';
import { portableBackend } from '../../linear/backend';
import { Stopwatch } from '../../math/stopwatch';
import { addGroups, addStandardGroups } from '../../mesh/groups';
import { namesOfCuts, withInterfaces } from '../../mesh/interfaces/project-interfaces';
import type { Mesh } from '../../mesh/mesh';
import { solverFor } from '../../methods/registry';
import type { MethodContext } from '../../model/context';
import { loadSystem } from '../../model/static-model';
import type { Project } from '../../project/schema';
import { refuse } from '../../schema/errors';
import type { BuildContext } from './context';
import { readGrading, resolveImports } from './imports';
import { buildAggregates, meshShape } from './meshing';

export function quietContext(folder = '.'): BuildContext {
  return { folder, stopwatch: new Stopwatch(), backend: portableBackend, warn: () => {}, report: () => {} };
}

export function methodContext(project: Project, context: BuildContext, placed?: Mesostructure): MethodContext {
  return {
    warn: context.warn,
    stopwatch: context.stopwatch,
    report: context.report,
    inform: context.inform,
    // Meshing alone must not load the addon.
    get backend() {
      return context.backend;
    },
    grains: () => (placed ??= buildAggregates(project, context)),
    meshShape: (grains) => meshShape(project, grains, context),
    solid: () => resolveImports(project, context).solid(),
    readGrading: (grading, key) => readGrading(grading, key, project, context),
  };
}

export function buildMesh(project: Project, context: BuildContext, placed?: Mesostructure): Mesh {
  const solver = solverFor(project.method);
  const shared = methodContext(project, context, placed);
  context.report('Meshing', 0);
  return context.stopwatch.time('mesh', () => {
    const mesh =
      solver.discretise?.(resolveImports(project, context).project, project.method, shared) ??
      shared.meshShape(shared.grains());
    addStandardGroups(mesh);
    const taken = Object.keys(project.groups).find((name) => mesh.groups.has(name));
    if (taken) refuse(['groups', taken], 'the specimen has a group of this name already', 'Choose another name');
    const waiting = addGroups(mesh, project.groups, context.warn, namesOfCuts(project));
    const cut = withInterfaces(project, mesh, context.warn);
    addGroups(cut, waiting, context.warn);
    return cut;
  });
}

export function buildAnalysis(project: Project, mesh: Mesh, context: BuildContext): Analysis {
  const solver = solverFor(project.method);
  // Loading the backend starts the worker pool, which must stand before a method allocates the arrays that it shares.
  const shared = { ...methodContext(project, context), backend: context.backend };
  context.report('Setting up', 0);
  return context.stopwatch.time('setup', () => {
    if ('createAnalysis' in solver)
      return solver.createAnalysis(resolveImports(project, context).project, project.method, mesh, shared);
    const system = solver.createSystem(project, project.method, mesh, shared);
    if (system.capabilities.mass && project.stages.some(({ type }) => type === 'dynamic'))
      return new NewmarkAnalysis(project, system, shared);
    const model = loadSystem(project, system, context.warn);
    return new StaticAnalysis(project, model, context.backend, context.stopwatch);
  });
}
