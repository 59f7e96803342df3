import { tiePlatens } from '../fem/platens';
import type { Tie } from '../fem/ties';
import type { Warn } from '../mesh/groups';
import type { Mesh } from '../mesh/mesh';
import type { ProjectCore } from '../project/core';
import { planLoading, type LoadingPlan } from './loading';
import { resolveMonitors, type Probe } from './monitors';
import { checkSupports, piecesOf } from './supports';
import type { System } from './system';
import { TiedSystem } from './tied-system';

/** A system with its supports, loads and monitors. */
export interface StaticModel {
  /** The body's own, without the nodes of platens. */
  mesh: Mesh;
  system: System;
  plan: LoadingPlan;
  probes: Probe[];
}

/** `couplings` are ties of the method's own, such as those between two meshes. */
export function loadSystem(project: ProjectCore, body: System, warn: Warn, couplings: Tie[] = []): StaticModel {
  const { block } = body.matrix;
  const ties = tiePlatens(project, body.mesh, block, warn, couplings);
  const plan = planLoading(project, body.mesh, block, warn, ties);
  const pieces = piecesOf(ties, block);
  plan.stages.forEach(({ fixed }, stage) => checkSupports(ties, pieces, fixed, stage));
  return {
    mesh: body.mesh,
    system: ties.list.length > 0 ? new TiedSystem(body, ties) : body,
    plan,
    probes: resolveMonitors(project, body.mesh, block, warn, ties, body.readerFor),
  };
}
