/** The keywords that refer to the assembled mesh. They are kept as text until it is complete. */
import { nodesOf } from '../../mesh/mesh';
import { InputError } from '../../schema/errors';
import type { ImportedMesh, ImportedSet } from '../imported-mesh';
import { parseNumber } from '../scanner';
import { indexIn, type Instance, type PartCard, type SetKind } from './part';

export interface Card extends PartCard {
  /** The instance that it belongs to, or the top level. */
  home: Instance;
}

export function refuseCard({ name, place }: Card, problem: string, remedy = 'Correct it'): never {
  throw new InputError({ ...place(), problem: `*${name}: ${problem}`, remedy });
}

export function numberOn(card: Card, text: string | undefined): number {
  const value = parseNumber(text ?? '');
  return Number.isNaN(value)
    ? refuseCard(card, `a number was expected, but "${text?.slice(0, 30) ?? ''}" was found`)
    : value;
}

/** Finds the nodes, elements and surfaces that a card names. */
export class Names {
  private readonly sets = new Map<string, ImportedSet>();

  constructor(
    readonly mesh: ImportedMesh,
    private readonly instances: Map<string, Instance>,
  ) {
    for (const set of mesh.sets) this.sets.set(`${set.kind} ${set.name.toUpperCase()}`, set);
  }

  addSurface(surface: ImportedSet): void {
    this.sets.set(`surface ${surface.name.toUpperCase()}`, surface);
  }

  find(kind: SetKind | 'surface', name: string, { home }: Card): ImportedSet | undefined {
    const [own, global] = [`${home.name}.${name}`, name].map((full) => this.sets.get(`${kind} ${full.toUpperCase()}`));
    return own ?? global;
  }

  /** Of a set, a label, or INSTANCE.LABEL. Empty if there is no such thing. */
  members(kind: SetKind, name: string, card: Card): ArrayLike<number> {
    const [, owner, label] = /^(?:(.+)\.)?(\d+)$/.exec(name) ?? [];
    const instance = owner ? this.instances.get(owner.toUpperCase()) : card.home;
    const index = label && instance ? indexIn(instance, kind, Number(label)) : -1;
    return index >= 0 ? [index] : (this.find(kind, name, card)?.members ?? []);
  }

  nodesOfCell(cell: number): Int32Array {
    return nodesOf(this.mesh.cells, cell);
  }
}
