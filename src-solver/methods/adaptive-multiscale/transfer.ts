/** Moves a converged step from one model to the next: its history, its loading, and what its control keeps. */
import { keptWeights, type Handover } from '../../drivers/static/handover';
import type { StaticCheckpoint } from '../../drivers/static/static-analysis';
import { difference, locator, placeCells } from '../../fem/elements/placed-cell';
import type { CellHistory } from '../../fem/parts/part';
import { dot, flagged } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { nodeCount, nodesOf, positionOf } from '../../mesh/mesh';
import { loadingFrom, type Loading } from '../../model/loading/loading';
import type { ProjectCore } from '../../model/project-core';
import { briefPoint, refuse } from '../../schema/errors';
import type { Model } from './model';
import type { TwoScaleMesh } from './two-scale-mesh';
import { ZONE, type Zones } from './zones';

/** A converged step, copied so that it outlives its model and any steps tried after it. */
export interface Snapshot {
  joined: TwoScaleMesh;
  zones: Zones;
  fields: Field[];
  numbers: StaticCheckpoint['numbers'];
  histories: CellHistory[];
  loading: Pick<Loading, 'fixed' | 'base'>;
  /** Of what the stage's control keeps. */
  reading?: number;
}

/** The arrays of the `spent` snapshot are used again where they fit. */
export function takeSnapshot(project: ProjectCore, model: Model, fields: Field[], spent?: Snapshot): Snapshot {
  const { joined, zones, analysis, body } = model;
  const { numbers } = analysis.checkpoint();
  const { loading, u } = analysis.path;
  const copyOf = (array: Float64Array, reused?: Float64Array): Float64Array => {
    if (reused?.length !== array.length) return array.slice();
    reused.set(array);
    return reused;
  };
  const histories = body.system.histories.map((history, index) => {
    const reused = spent?.histories[index]?.state;
    const copies = Object.entries(history.state).map(([name, array]) => [name, copyOf(array, reused?.[name])]);
    return { ...history, state: Object.fromEntries(copies) };
  });
  const weights = keptWeights(project, model.loaded.probes, numbers.position.stage, loading);
  const kept = { fixed: loading.fixed.slice(), base: copyOf(loading.base, spent?.loading.base) };
  return { joined, zones, fields, numbers, histories, loading: kept, reading: weights && dot(weights, u) };
}

/** Cells of the elastic zone had a law that cannot crack, so they start afresh, as new ones do. */
export function transferHistory(from: Snapshot, { joined, body }: Model): void {
  const interfaceOf = new Map(Array.from(from.joined.interfaceKeys, (key, line) => [key, line]));
  for (const source of from.histories) {
    const positions = new Int32Array(from.zones[source.part].length).fill(-1);
    source.cells.forEach((cell, at) => (positions[cell] = from.zones[source.part][cell] >= ZONE.border ? at : -1));
    let left = positions.reduce((count, at) => count + Number(at >= 0), 0);
    for (const { state, part, cells } of body.system.histories.filter((target) => target.part === source.part)) {
      const sources = cells.map(
        (cell) => positions[part === 'elements' ? cell : (interfaceOf.get(joined.interfaceKeys[cell]) ?? -1)] ?? -1,
      );
      const count = sources.reduce((sum, at) => sum + Number(at >= 0), 0);
      left -= count;
      for (const [name, values] of count > 0 ? Object.entries(state) : []) {
        const old = source.state[name];
        const stride = values.length / cells.length;
        if (!Number.isInteger(stride) || old.length !== stride * source.cells.length)
          throw new Error(`the history "${name}" is not kept by element, so it cannot move to another mesh`);
        sources.forEach((at, to) => {
          for (let k = 0; at >= 0 && k < stride; k++) values[stride * to + k] = old[stride * at + k];
        });
      }
    }
    if (left !== 0) throw new Error(`the history of ${left} ${source.part} found no place in the new mesh`);
  }
}

/** For each node of the new model, platens included, the same node of the old one or −1. */
function formerNodes({ joined: old }: Snapshot, { joined, loaded }: Model): Int32Array {
  const [oldCount, count] = [old, joined].map(({ mesh }) => nodeCount(mesh));
  const former = new Int32Array(nodeCount(loaded.system.mesh)).map((_, node) =>
    node < count ? -1 : node - count + oldCount,
  );
  const match = (element: number, before: number): void => {
    const nodes = nodesOf(old.mesh.elements, before);
    nodesOf(joined.mesh.elements, element).forEach((node, at) => (former[node] = nodes[at]));
  };
  for (let element = 0; element < old.fineCount; element++) match(element, element);
  joined.coarseNumbers.forEach((element, original) => element >= 0 && match(element, old.coarseNumbers[original]));
  return former;
}

/** Where the fixed unknowns were when the stage began. New ones follow the coarse edge that they lie on, or else the nearest. */
function stageOrigin(
  { joined: { mesh, coarseNumbers }, loading }: Snapshot,
  model: Model,
  former: Int32Array,
  fixed: Uint8Array,
): Float64Array {
  const origin = new Float64Array(fixed.length);
  const supported = [...flagged(loading.fixed)];
  if (supported.every((unknown) => loading.base[unknown] === 0)) return origin;
  const locate = locator(
    placeCells(
      mesh,
      mesh.elements,
      coarseNumbers.filter((element) => element >= 0),
    ),
  );
  for (const unknown of flagged(fixed)) {
    const [node, axis] = [unknown >> 1, unknown & 1];
    if (loading.fixed[2 * former[node] + axis]) {
      origin[unknown] = loading.base[2 * former[node] + axis];
      continue;
    }
    const point = positionOf(model.loaded.system.mesh, node);
    const { cell, values } = locate(point);
    const sources = Array.from(cell.nodes, (other) => 2 * other + axis);
    if (sources.every((source, at) => loading.fixed[source] || Math.abs(values[at]) < 1e-6)) {
      origin[unknown] = sources.reduce(
        (sum, source, at) => sum + loading.fixed[source] * values[at] * loading.base[source],
        0,
      );
      continue;
    }
    const gapTo = (source: number): number =>
      (source & 1) === axis && source < 2 * nodeCount(mesh)
        ? Math.hypot(...difference(point, positionOf(mesh, source >> 1)))
        : Infinity;
    origin[unknown] = loading.base[supported.reduce((best, source) => (gapTo(source) < gapTo(best) ? source : best))];
  }
  return origin;
}

/** The reactions that the stage lets fade out. They are forces on single nodes, so they cannot move to finer ones. */
function fadingReactions(from: Snapshot, { loaded }: Model, former: Int32Array): Float64Array {
  const { stage } = from.numbers.position;
  const [before, now] = [loaded.plan.stages[stage - 1]?.fixed, loaded.plan.stages[stage].fixed];
  const reactions = new Float64Array(now.length);
  const taken = new Set<number>();
  for (const unknown of before ? flagged(before).filter((one) => !now[one]) : []) {
    const source = 2 * former[unknown >> 1] + (unknown & 1);
    if (source < 0) {
      const place = briefPoint(positionOf(loaded.system.mesh, unknown >> 1));
      const problem = `a patch has reached the support at ${place} while this stage lets go of it`;
      refuse(['stages', stage, 'constraints'], problem, 'Resolve that place from the start, with method.resolved');
    }
    if (!taken.has(source)) reactions[unknown] = from.loading.base[source];
    taken.add(source);
  }
  return reactions;
}

export function prepareHandover(project: ProjectCore, from: Snapshot, model: Model): Handover {
  const { numbers, fields, reading } = from;
  const { stage, loadValues } = numbers.position;
  const { plan } = model.loaded;
  const former = formerNodes(from, model);
  const origin = stageOrigin(from, model, former, plan.stages[stage].fixed);
  const loading = loadingFrom(plan, stage, origin, fadingReactions(from, model, former), loadValues);
  const displacement = fields.find(({ name }) => name === 'displacement')?.values ?? [];
  const shape = origin.map((_, unknown) => displacement[3 * former[unknown >> 1] + (unknown & 1)] ?? 0);
  const weights = keptWeights(project, model.loaded.probes, stage, loading);
  return { numbers, loading, shape, kept: weights && reading !== undefined ? { weights, reading } : undefined };
}
