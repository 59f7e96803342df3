import { StaticAnalysis } from '../../drivers/static/static-analysis';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { meanOf, plus, unit } from '../../geometry/space';
import { range, toFlags } from '../../math/vectors';
import { heightAbove, type Plane } from '../../mesh/cutting/cutting';
import { boundaryFaces } from '../../mesh/faces';
import { resolveTarget } from '../../mesh/groups';
import { boundsOfNodes, nodeCount, type Mesh } from '../../mesh/mesh';
import { Body } from '../../model/body';
import type { MethodContext } from '../../model/context';
import { createSimplexBody, meshOfSimplices } from '../../model/cut/simplices';
import type { ProjectCore } from '../../model/project-core';
import { loadSystem } from '../../model/static-model';
import { refuse } from '../../schema/errors';
import type { Solver } from '../method';
import { PhantomCrack } from './crack';
import { divideAlong } from './cut-tetrahedra';
import { phantomFields } from './fields';
import type { parameters, Settings } from './parameters';

/** In element sizes: how far the plane should stay from the nodes, and the step and the number of the moves that it tries. */
const CLEARANCE = 0.02;
const MOVE = 0.005;
const MOVES = 21;

/** A piece next to nothing has next to no stiffness, so the plane is moved a little to where it misses the nodes best. */
function clearOfNodes(body: SimplexBody, plane: Plane): Plane {
  const near = Array.from(range(nodeCount(body.mesh)), (node) => ({
    height: heightAbove(plane, body.positionOf(node)),
    size: body.nodeSizes[node],
  })).filter(({ height, size }) => Math.abs(height) < size);
  const step = MOVE * near.reduce((least, { size }) => Math.min(least, size), Infinity);
  let best = { move: 0, clearance: -1 };
  for (let trial = 0; trial < MOVES && best.clearance < CLEARANCE && near.length > 0; trial++) {
    const move = step * Math.ceil(trial / 2) * (-1) ** trial;
    const clearance = near.reduce((least, { height, size }) => Math.min(least, Math.abs(height - move) / size), 1);
    if (clearance > best.clearance) best = { move, clearance };
  }
  return { ...plane, point: plus(plane.point, best.move, plane.normal) };
}

export function createPhantomBody(
  project: ProjectCore,
  settings: Settings,
  mesh: Mesh,
  { warn, backend }: Pick<MethodContext, 'warn' | 'backend'>,
): { system: Body; crack: PhantomCrack } {
  const body = createSimplexBody(project, mesh, warn);
  const { min, max } = boundsOfNodes(mesh.coordinates);
  const [x, y, z = 0] = settings.point ?? meanOf([min, max]);
  const plane = clearOfNodes(body, { point: [x, y, z], normal: unit(settings.normal) });
  const divided = divideAlong(mesh, plane);
  const cracking = divided.cuts.filter(({ element }) => body.lawOf(element));
  if (cracking.length === 0)
    refuse(
      ['method', 'point'],
      'the crack’s plane meets no material that can crack',
      'Move it into an embedded-crack region',
    );
  const seeds = settings.startsOn
    ? resolveTarget(mesh, settings.startsOn, 'nodes', ['method', 'startsOn'], warn)
    : boundaryFaces(mesh.elements).nodes;
  const isSeed = toFlags(seeds, nodeCount(mesh));
  if (!cracking.some(({ element }) => body.nodesOf(element).some((node) => isSeed[node])))
    refuse(
      ['method', 'startsOn'],
      'no element that can crack on the plane has one of these nodes, so no crack could start',
      'Select nodes beside the plane',
    );
  const crack = new PhantomCrack(body, plane, divided, isSeed, settings, backend);
  return { crack, system: new Body({ mesh, parts: [crack], fields: (u) => phantomFields(crack, u) }) };
}

/** Its fields belong to a mesh of its own, which is divided along the crack. */
class DividedAnalysis extends StaticAnalysis {
  override readonly topology = 1;
}

export const solver: Solver<typeof parameters> = {
  discretise: (_, __, context) => meshOfSimplices(context),
  createAnalysis(project, settings, mesh, context) {
    const { system, crack } = createPhantomBody(project, settings, mesh, context);
    const model = { ...loadSystem(project, system, context.warn), mesh: crack.divided.mesh };
    return new DividedAnalysis(project, model, context.backend, context.stopwatch);
  },
};
