/** What a part, an instance or the top level of an input file defines, and its way into the assembled mesh. */
import { GrowingList } from '../../math/lists';
import { CellList } from '../../mesh/mesh';
import { MOST_NODES } from '../../mesh/shapes';
import { InputError, type Place } from '../../schema/errors';
import { Labels, type ImportedSet, type MeshBuilder } from '../imported-mesh';
import { CUT_OFF_REMEDY } from '../scanner';
import type { Keyword } from './deck';

export type SetKind = ImportedSet['kind'];

export interface LabelSet {
  name: string;
  /** Labels by the instance that they belong to; under undefined, those of the set's own part. */
  labels: Map<Instance | undefined, GrowingList<Int32Array>>;
}

/** A keyword with its data as text. */
export interface PartCard extends Keyword {
  rows: string[][];
  /** Counting lines takes a pass over the file, so it is done only for an error. */
  place(): Place;
  /** Counted from 1; 0 before the first step. */
  step: number;
}

export class Part {
  readonly coordinates = new GrowingList(Float64Array);
  /** Their nodes are labels, since nodes may be defined after the elements that use them. */
  readonly cells = new CellList();
  readonly labels: Record<SetKind, Labels> = { nodes: new Labels(), cells: new Labels() };
  /** By name in capitals. */
  readonly sets: Record<SetKind, Map<string, LabelSet>> = { nodes: new Map(), cells: new Map() };
  readonly cards: PartCard[] = [];
  readonly typeCounts = new Map<string, number>();
  /** Nodes that were not yet defined when an element used them. */
  firstForwardUse?: Place;

  labelsOfSet(kind: SetKind, name: string, instance?: Instance): GrowingList<Int32Array> {
    const set: LabelSet = this.sets[kind].get(name.toUpperCase()) ?? { name, labels: new Map() };
    this.sets[kind].set(name.toUpperCase(), set);
    const labels = set.labels.get(instance) ?? new GrowingList(Int32Array, 16);
    set.labels.set(instance, labels);
    return labels;
  }
}

export interface Instance {
  name: string;
  /** The part that it copies, then what it defines itself. */
  parts: Part[];
  translation: number[];
  /** Two points of the axis, and the angle in degrees. It follows the translation. */
  rotation?: number[];
  /** For each part, the index of its first node and cell in the assembled mesh. */
  offsets: Record<SetKind, number>[];
}

/** Rodrigues' formula. */
function placement({ translation, rotation }: Instance): (point: number[]) => number[] {
  const moved = (point: number[]): number[] => point.map((value, axis) => value + translation[axis]);
  if (!rotation) return moved;
  const along = [0, 1, 2].map((axis) => rotation[3 + axis] - rotation[axis]);
  const k = along.map((value) => value / Math.hypot(...along));
  const angle = (rotation[6] * Math.PI) / 180;
  // Quarter turns are exact, so that faces stay on their planes.
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)].map((value) => (Math.abs(value) < 1e-15 ? 0 : value));
  return (point) => {
    const v = moved(point).map((value, axis) => value - rotation[axis]);
    const height = (k[0] * v[0] + k[1] * v[1] + k[2] * v[2]) * (1 - cosine);
    return v.map((value, i) => {
      const [j, l] = [(i + 1) % 3, (i + 2) % 3];
      return rotation[i] + value * cosine + (k[j] * v[l] - k[l] * v[j]) * sine + k[i] * height;
    });
  };
}

export function indexIn({ parts, offsets }: Instance, kind: SetKind, label: number): number {
  for (let part = 0; part < parts.length; part++) {
    const index = parts[part].labels[kind].get(label);
    if (index >= 0) return offsets[part][kind] + index;
  }
  return -1;
}

export function assemble(instance: Instance, mesh: MeshBuilder): void {
  const place = placement(instance);
  let cellCount = mesh.cells.count;
  for (const { coordinates, cells } of instance.parts) {
    instance.offsets.push({ nodes: mesh.nodeCount, cells: cellCount });
    cellCount += cells.count;
    const { values } = coordinates;
    const isMoved = instance.rotation !== undefined || instance.translation.some((shift) => shift !== 0);
    if (!isMoved) mesh.coordinates.pushAll(values.subarray(0, coordinates.length));
    else
      for (let at = 0; at < coordinates.length; at += 3)
        mesh.coordinates.pushAll(place([values[at], values[at + 1], values[at + 2]]));
  }
  const buffer = new Int32Array(MOST_NODES);
  for (const part of instance.parts) {
    const { shapes, start, nodes } = part.cells.toCells();
    for (let cell = 0; cell < shapes.length; cell++) {
      for (let at = start[cell]; at < start[cell + 1]; at++) {
        if ((buffer[at - start[cell]] = indexIn(instance, 'nodes', nodes[at])) >= 0) continue;
        const problem = `an element on this line or a later one uses node ${nodes[at]}, which the file does not define`;
        throw new InputError({ ...part.firstForwardUse, problem, remedy: CUT_OFF_REMEDY });
      }
      mesh.cells.add(shapes[cell], buffer, start[cell + 1] - start[cell]);
    }
  }
}
