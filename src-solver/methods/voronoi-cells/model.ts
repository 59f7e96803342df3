/** The cells under their loading, refined until their tractions agree. */
import type { Analysis } from '../../drivers/analysis';
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import type { Inclusion } from '../../geometry/aggregates/inclusions';
import { withGroups, type Warn } from '../../mesh/groups';
import type { MethodContext } from '../../model/context';
import { stressReader } from '../../model/elastic/stress-reader';
import { Body } from '../../model/body';
import type { ReaderFor } from '../../model/monitors/derived-probes';
import type { ProjectCore } from '../../model/project-core';
import { loadSystem } from '../../model/static-model';
import { brief } from '../../schema/errors';
import type { Cell } from './cell-state';
import { assembleCells, computeCells, refuseUnstable, TooManyNodes, type CellContent } from './cells';
import { divideInterior } from './interior';
import { measureJumps, stressChange, type Jumps } from './jumps';
import { HIGHEST_DEGREE, HIGHEST_INTERFACE_DEGREE, type CellSettings } from './parameters';
import { CellRecovery } from './recovery';
import { bisect, meshOfSkeleton, withQuadraticFaces, type Skeleton } from './skeleton';

export interface CellBody {
  project: ProjectCore;
  inclusions: Inclusion[];
  /** With linear triangles. */
  skeleton: Skeleton;
  isQuadratic: boolean;
  contents: CellContent[];
}

interface CellModel {
  skeleton: Skeleton;
  cells: Cell[];
  analysis: StaticAnalysis;
}

/** A pass halves only the triangles whose jump is at least this fraction of the largest. */
const WORST_FRACTION = 0.4;
/**
 * Faces can grow finer than the stress terms can follow. The jumps may still fall, but the terms bend to fit the new nodes
 * and spoil the stress on the ellipsoids. So a pass may change that stress by at most this many times the worst jump.
 */
const MOST_AMPLIFICATION = 10;
const percent = (fraction: number): string => `${brief(100 * fraction, 2)}%`;

function buildModel(body: CellBody, context: MethodContext, warn: Warn, earlier?: Cell[]): CellModel {
  const { project } = body;
  const skeleton = body.isQuadratic ? withQuadraticFaces(body.skeleton) : body.skeleton;
  const cells = computeCells(skeleton, body.contents, context, earlier);
  const interior = divideInterior(skeleton, body.inclusions);
  const recovery = new CellRecovery(cells, { ...interior, mesh: withGroups(interior.mesh, project.groups) });
  const readerFor: ReaderFor = (monitor, path) =>
    monitor.type === 'stress' ? stressReader(recovery, project, monitor, path, warn) : undefined;
  const mesh = withGroups(meshOfSkeleton(skeleton), project.groups);
  const elastic = assembleCells(cells, skeleton.points.length);
  const system = new Body({ mesh, elastic, fields: (u) => recovery.fields(u), readerFor });
  const model = { ...loadSystem(project, system, warn), mesh: recovery.mesh };
  return { skeleton, cells, analysis: new StaticAnalysis(project, model, context.backend, context.stopwatch) };
}

/** For the loading of the first stage. It leaves the analysis as `begin` does. */
function jumpsOf({ skeleton, cells, analysis }: CellModel): Jumps {
  analysis.begin();
  const { solver, loading } = analysis.path;
  return measureJumps(skeleton, cells, solver.responseToLoading(), loading.fixed);
}

/** Undefined if nothing is left to refine. Linear faces are made quadratic before any is divided. */
function refined(
  body: CellBody,
  cells: Cell[],
  { triangles, interfaces }: Jumps,
  allowed: number,
): CellBody | undefined {
  const least = triangles.reduce((most, jump) => Math.max(most, WORST_FRACTION * jump), allowed);
  const chosen = [...triangles.keys()].filter((triangle) => triangles[triangle] > least);
  // Finer faces ask more of the stresses, which oscillate unless their degree rises too.
  const beside = new Set(
    chosen.flatMap((index) => [body.skeleton.triangles[index].inside, body.skeleton.triangles[index].outside]),
  );
  const contents = body.contents.map((content, cell) => {
    const isRough = interfaces[cell] > allowed && content.interfaceDegree < HIGHEST_INTERFACE_DEGREE;
    if (!isRough && !beside.has(cell)) return content;
    const degree = Math.min(HIGHEST_DEGREE, cells[cell].design.degree + 1);
    return { ...content, degree, interfaceDegree: content.interfaceDegree + Number(isRough) };
  });
  if (chosen.length > 0 && !body.isQuadratic) return { ...body, contents, isQuadratic: true };
  if (chosen.length === 0 && contents.every((content, cell) => content === body.contents[cell])) return undefined;
  return { ...body, contents, skeleton: bisect(body.skeleton, chosen) };
}

const worstOf = (jumps: number[]): number => jumps.reduce((a, b) => Math.max(a, b));

function describeJumps({ analysis }: CellModel, { overall, triangles, interfaces }: Jumps): string {
  return (
    `With ${analysis.unknowns} unknowns, tractions jump by ${percent(overall)} over the faces, by ` +
    `${percent(worstOf(triangles))} on the worst triangle and by ${percent(worstOf(interfaces))} on the worst ellipsoid.`
  );
}

/** Undefined if a cell would have too many nodes. */
function rebuild(body: CellBody, earlier: CellModel, context: MethodContext): CellModel | undefined {
  try {
    return buildModel(body, context, () => {}, earlier.cells);
  } catch (error) {
    if (error instanceof TooManyNodes) return undefined;
    throw error;
  }
}

function adapt(
  first: CellBody,
  { tractionJump, passes }: NonNullable<CellSettings['adaptivity']>,
  context: MethodContext,
): CellModel {
  let body = first;
  let model = buildModel(first, context, context.warn);
  let jumps = jumpsOf(model);
  const worst = (): number => worstOf([...jumps.triangles, ...jumps.interfaces]);
  context.inform?.(describeJumps(model, jumps));
  let pass = 0;
  for (; pass < passes; pass++) {
    const next = refined(body, model.cells, jumps, tractionJump);
    const finer = next && rebuild(next, model, context);
    if (!next || !finer) break;
    const finerJumps = jumpsOf(finer);
    const change = stressChange(jumps, finerJumps);
    const isSound = change <= MOST_AMPLIFICATION * worst();
    const verdict = isSound ? '' : ' The jumps cannot account for that, so this pass is dropped.';
    context.inform?.(
      `${describeJumps(finer, finerJumps)} The stress on the ellipsoids has changed by ${percent(change)} of its peak.${verdict}`,
    );
    if (!isSound) break;
    body = next;
    model = finer;
    jumps = finerJumps;
  }
  if (worst() > tractionJump)
    context.warn({
      path: ['method', 'adaptivity'],
      problem: `tractions still jump by up to ${percent(worst())}`,
      remedy:
        pass < passes
          ? 'The cells can take no more; check by finite-elements'
          : 'Allow more passes, or check by finite-elements',
    });
  return model;
}

export function analyseCells(body: CellBody, { adaptivity }: CellSettings, context: MethodContext): Analysis {
  try {
    if (!adaptivity) return buildModel(body, context, context.warn).analysis;
    // Refined faces are drawn as a mesh of their own.
    return Object.assign(adapt(body, adaptivity, context).analysis as Analysis, { topology: 1 });
  } catch (error) {
    return refuseUnstable(error);
  }
}
