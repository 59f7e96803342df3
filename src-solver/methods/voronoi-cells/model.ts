/** The cells under their loading, refined until their tractions agree. */
import type { Analysis } from '../../analysis/analysis';
import type { ReaderFor } from '../../analysis/derived-probes';
import { LinearSystem } from '../../analysis/linear-system';
import { StaticAnalysis } from '../../analysis/static-analysis';
import { loadSystem } from '../../analysis/static-model';
import type { MethodContext } from '../../bodies/context';
import { stressReader } from '../../bodies/elastic/stress-reader';
import type { Inclusion } from '../../geometry/inclusions';
import { withGroups, type Warn } from '../../mesh/groups';
import type { ProjectCore } from '../../project/core';
import { brief } from '../../project/errors';
import type { Cell } from './cell-state';
import { assembleCells, computeCells, refuseUnstable, TooManyNodes, type CellContent } from './cells';
import { divideInterior } from './interior';
import { measureJumps, type Jumps } from './jumps';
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

/** A pass halves only the triangles whose jump is at least this share of the largest. */
const WORST_SHARE = 0.4;
const percent = (share: number): string => `${brief(100 * share, 2)}%`;

function buildModel(body: CellBody, context: MethodContext, warn: Warn, earlier?: Cell[]): CellModel {
  const { project } = body;
  const skeleton = body.isQuadratic ? withQuadraticFaces(body.skeleton) : body.skeleton;
  const cells = computeCells(skeleton, body.contents, context, earlier);
  const interior = divideInterior(skeleton, body.inclusions);
  const recovery = new CellRecovery(cells, { ...interior, mesh: withGroups(interior.mesh, project.groups) });
  const readerFor: ReaderFor = (monitor, path) =>
    monitor.type === 'stress' ? stressReader(recovery, project, monitor, path, warn) : undefined;
  const mesh = withGroups(meshOfSkeleton(skeleton), project.groups);
  const system = new LinearSystem(mesh, assembleCells(cells, skeleton.points.length), (u) => recovery.fields(u));
  const model = { ...loadSystem(project, Object.assign(system, { readerFor }), warn), mesh: recovery.mesh };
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
  const least = triangles.reduce((most, jump) => Math.max(most, WORST_SHARE * jump), allowed);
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

function adapt(
  first: CellBody,
  { tractionJump, passes }: NonNullable<CellSettings['adaptivity']>,
  context: MethodContext,
): CellModel {
  let [body, model] = [first, buildModel(first, context, context.warn)];
  for (let pass = 0; ; pass++) {
    const jumps = jumpsOf(model);
    const [onFaces, onEllipsoids] = [jumps.triangles, jumps.interfaces].map((all) =>
      all.reduce((a, b) => Math.max(a, b)),
    );
    context.inform?.(
      `With ${model.analysis.unknowns} unknowns, tractions jump by ${percent(jumps.overall)} over the faces, ` +
        `by ${percent(onFaces)} on the worst triangle and by ${percent(onEllipsoids)} on the worst ellipsoid.`,
    );
    const next = pass < passes ? refined(body, model.cells, jumps, tractionJump) : undefined;
    try {
      if (next) [body, model] = [next, buildModel(next, context, () => {}, model.cells)];
    } catch (error) {
      if (!(error instanceof TooManyNodes)) throw error;
    }
    if (body === next) continue;
    if (Math.max(onFaces, onEllipsoids) > tractionJump)
      context.warn({
        path: ['method', 'adaptivity'],
        problem: `tractions still jump by up to ${percent(Math.max(onFaces, onEllipsoids))}`,
        remedy: pass < passes ? 'The cells can take no more; check by finite-elements' : 'Allow more passes',
      });
    return model;
  }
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
