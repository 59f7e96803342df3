/** Turns the fluid conditions and monitors of a project into vectors over the nodes of the flow. */
import { DisjointSets } from '../../math/lists';
import { toFlags } from '../../math/vectors';
import { boundaryFaces } from '../../mesh/faces';
import { faceTest, resolveTarget, select, type Warn } from '../../mesh/groups';
import { nodeCount, nodesOf, type Cells } from '../../mesh/mesh';
import type { LoadPattern } from '../../model/loading/load-patterns';
import { timeFunction } from '../../model/loading/time-function';
import type { TimedStage, Timeline } from '../../model/loading/timeline';
import { formatPath, refuse, type KeyPath } from '../../schema/errors';
import type { History } from '../../schema/sections/histories';
import type { Monitor } from '../../schema/sections/monitors';
import type { Target } from '../../schema/sections/selection';
import type { FlowStage } from '../../schema/sections/stages';
import type { Groups } from '../../schema/targets';
import type { PorousBody, Visit } from './porous-body';
import type { Seepage } from './seepage';

const RAMP: History = { type: 'ramp', riseTime: 0 };

type Weights = Map<number, number>;

export class FluidPlaces {
  private readonly faces: Cells;

  constructor(
    private readonly body: PorousBody,
    private readonly groups: Groups,
    private readonly warn: Warn,
  ) {
    this.faces = boundaryFaces(body.mesh.elements);
  }

  /** The nodes of the flow at a place, with their areas and volumes there. `all` has every one, or else the nearest. */
  resolve(target: Target, path: KeyPath): { surface: Weights; volume: Weights; all: number[] } {
    const { mesh, reach } = this.body;
    const isChosen = toFlags(resolveTarget(mesh, target, 'nodes', path, this.warn), nodeCount(mesh));
    const group = select(mesh, target, path, this.warn);
    const [surface, volume, nearest] = [0, 1, 2].map((): Weights => new Map());
    const into =
      (weights: Weights): Visit =>
      (node, weight) =>
        void weights.set(node, (weights.get(node) ?? 0) + weight);
    const holds = faceTest(mesh, target, this.groups);
    this.faces.shapes.forEach((_, face) => {
      if (holds(nodesOf(this.faces, face))) reach.onFace(face, into(surface));
    });
    for (const element of group.elements) reach.inElement(element, into(volume));
    if (surface.size + volume.size === 0) reach.atNodes(isChosen, into(nearest));
    return { surface, volume, all: [...new Set([...surface.keys(), ...volume.keys(), ...nearest.keys()])] };
  }

  /** Undefined for a monitor of the solid. */
  readerOf(monitor: Monitor, path: KeyPath, { state }: Seepage, density: number): (() => number) | undefined {
    if (monitor.type !== 'pore-pressure' && monitor.type !== 'flow') return undefined;
    const { surface, volume, all } = this.resolve(monitor.on, [...path, 'on']);
    if (monitor.type === 'flow') {
      const factor = monitor.sense === 'in' ? density : -density;
      return () => all.reduce((sum, node) => sum + factor * state.supply[node], 0);
    }
    const weights = [...([volume, surface].find(({ size }) => size > 0) ?? all.map((node) => [node, 1]))];
    const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
    return () => weights.reduce((sum, [node, weight]) => sum + weight * state.pressures[node], 0) / total;
  }
}

function requirePressure({ pores }: PorousBody, fixed: Uint8Array, stage: number): void {
  const { rowStart, columns } = pores.conductance;
  const pieces = new DisjointSets(fixed.length);
  for (let row = 0; row < fixed.length; row++)
    for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) pieces.join(row, columns[slot]);
  const isKnown = new Uint8Array(fixed.length);
  fixed.forEach((isFixed, node) => (isKnown[pieces.find(node)] |= isFixed));
  if (fixed.some((_, node) => !isKnown[pieces.find(node)]))
    refuse(
      ['stages', stage, 'fluid'],
      'a steady flow needs a known pressure in each piece of the body',
      'Add a pore pressure, such as 0 where it drains, or turn steady off',
    );
}

/** Pressures take the part of displacements in the timeline, and volumes of inflow that of forces. */
export function planFluid(stages: FlowStage[], body: PorousBody, places: FluidPlaces, density: number): Timeline {
  const patterns: LoadPattern[] = [];
  const indices = new Map<string, number>();
  let fixed = new Uint8Array(body.pores.content.length);
  const timed = stages.map(({ duration, fluid, steady }, stage): TimedStage => {
    fixed = fixed.slice();
    const { motions, loads }: Pick<TimedStage, 'motions' | 'loads'> = { motions: [], loads: [] };
    const setBy = new Map<number, { unknowns: number[]; signature: string; path: KeyPath }>();
    fluid.forEach((condition, index) => {
      const path = ['stages', stage, 'fluid', index];
      const { surface, volume, all } = places.resolve(condition.on, [...path, 'on']);
      if (condition.type === 'sealed') return all.forEach((node) => ((fixed[node] = 0), setBy.delete(node)));
      const { type, on, value, history = RAMP } = condition;
      const course = timeFunction(history, duration);
      if (type === 'pore-pressure') {
        const motion = { unknowns: [], value, isVelocity: false, course };
        const signature = JSON.stringify(value === 0 ? 0 : [value, history]);
        motions.push(motion);
        for (const node of all) {
          const earlier = setBy.get(node);
          if (earlier && earlier.signature !== signature)
            refuse(
              [...path, 'on'],
              `${formatPath(earlier.path)} gives a part of this place another pressure`,
              'Leave a gap between the two',
            );
          fixed[node] = 1;
          setBy.set(node, { unknowns: motion.unknowns, signature, path });
        }
        return;
      }
      const weights = type === 'flux' ? surface : volume;
      if (weights.size === 0)
        refuse(
          [...path, 'on'],
          `a ${type} needs ${type === 'flux' ? 'a whole face of the surface' : 'elements'}, and this has none`,
          'Select more',
        );
      const key = JSON.stringify([type, on]);
      const forces = new Map([...weights].map(([node, weight]) => [node, weight / density]));
      if (!indices.has(key)) indices.set(key, patterns.push({ forces }) - 1);
      loads.push({ pattern: indices.get(key) as number, value, course });
    });
    for (const [node, { unknowns }] of setBy) unknowns.push(node);
    for (const { pattern, value } of loads) {
      if (value !== 0 && [...patterns[pattern].forces.keys()].every((node) => fixed[node]))
        refuse(
          ['stages', stage, 'fluid'],
          'an inflow acts only where the pressure is prescribed',
          'Seal that place first, or remove the inflow',
        );
    }
    if (steady) requirePressure(body, fixed, stage);
    return { duration, fixed, motions, loads, initialVelocities: new Map() };
  });
  return { stages: timed, patterns };
}
