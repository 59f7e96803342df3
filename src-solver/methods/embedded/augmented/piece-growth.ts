/** Growth in augmented elements that have pieces already: a bond fails, or a second crack meets the first. */
import type { CrackZone } from '../../../fem/cracks/crack-zone';
import type { CutElement } from '../../../fem/cracks/cut-element';
import { mostOverstressed, type Piece, type Start, type Starter } from '../../../fem/cracks/formulation';
import { largestOverstress, normalsAt, overstressOn } from '../../../fem/cracks/planes';
import type { Tracker } from '../../../fem/cracks/tracking';
import { apart, between, inner, plus, unit } from '../../../geometry/space';
import { applyMatrix } from '../../../math/elimination';
import { cutElement, frameAround, heightAbove, type Plane, type Vector } from '../../../mesh/cutting/cutting';
import type { Boundary } from './augmented-elements';

/** A second crack joins the first no nearer to its ends than this fraction of it, and at no flatter an angle than 30°. */
const MARGIN = 0.1;
const FLATTEST = Math.cos(Math.PI / 6);
/** Nor may it leave within this fraction of the first crack's length from one of its ends, or from a corner. */
const LEAST_EDGE = 0.01;

export class PieceGrowth {
  constructor(
    private readonly zone: CrackZone,
    private readonly tracker: Tracker,
    private readonly boundaries: Map<number, Boundary>,
    private readonly strengthFactors: Float64Array,
  ) {}

  private stressIn({ element, solver }: CutElement, piece: Piece): Float64Array {
    const own = this.zone.bulk.unknownsOf(element);
    const [motion, stress] = [new Float64Array(own + solver.count), new Float64Array(3)];
    this.zone.bulk.gather(element, this.zone.u, motion);
    motion.set(solver.jumps, own);
    applyMatrix(piece.stress, 3, motion.length, motion, stress);
    return stress;
  }

  private overstressIn(cut: CutElement, piece: Piece): number {
    const onset = piece.material.cracking?.law.onset;
    return onset ? largestOverstress(onset, this.stressIn(cut, piece), 0, 2) / this.strengthFactors[cut.element] : 0;
  }

  /** The tied pieces do not agree on the traction between them, so their mean is taken. */
  readonly debond: Starter = () => {
    const candidates = [...this.boundaries].flatMap(([element, { law, plane }]) => {
      const cut = this.zone.at(element);
      if (!law || cut?.cuts.length !== 0) return [];
      const [behind, before] = (cut.operators.pieces ?? []).map((piece) => this.stressIn(cut, piece));
      const overstress = overstressOn(
        law.onset,
        behind.map((value, i) => (value + before[i]) / 2),
        2,
        plane.normal,
      );
      return { element, cuts: [plane], strengthFactor: 1, overstress };
    });
    return mostOverstressed(candidates);
  };

  private firstCut({ element, cuts }: CutElement): Plane | undefined {
    const boundary = this.boundaries.get(element);
    return cuts[0] ?? (boundary?.law && boundary.plane);
  }

  /** The second cut along a line through `place`, bent if need be to meet the first well inside the element. */
  private secondCut(cut: CutElement, first: Plane, place: Vector, normal: Vector): Start[] {
    const { element } = cut;
    const { mesh } = this.zone.bulk.geometry;
    if (!this.boundaries.has(element) && Math.abs(inner(normal, first.normal)) > FLATTEST) return [];
    const ends = cutElement(mesh, element, first).map(({ at }) => at);
    const [from, to] = ends.map((end) => heightAbove({ point: place, normal }, end));
    const point = between(ends[0], ends[1], Math.max(MARGIN, Math.min(1 - MARGIN, from / (from - to))));
    const second = { point, normal: plus([0, 0, 0], -1, frameAround(unit(plus(place, -1, point)))[1]) };
    const exit = cutElement(mesh, element, second).at(1);
    const isSliver = (at: Vector): boolean => ends.some((end) => apart(end, at) < LEAST_EDGE * apart(ends[0], ends[1]));
    if (!exit || isSliver(exit.at) || Math.min(exit.fraction, 1 - exit.fraction) < LEAST_EDGE) return [];
    return [{ element, cuts: [first, second], strengthFactor: cut.strengthFactor }];
  }

  readonly meet: Starter = () =>
    [...this.tracker.tips()].flatMap(([element, tips]) => {
      const cut = this.zone.at(element);
      const first = cut && this.firstCut(cut);
      const pieces = cut?.operators.pieces;
      if (!first || !pieces) return [];
      const starts = tips.flatMap(({ at, normal }) =>
        this.overstressIn(cut, pieces[Number(heightAbove(first, at) > 0)]) >= 1
          ? this.secondCut(cut, first, at, normal)
          : [],
      );
      return starts.slice(0, 1);
    });

  /** A second crack of its own, in the most stressed piece that has no other near it. */
  readonly branch: Starter = () => {
    const junctions = this.zone.cutElements.flatMap(({ cuts }) => cuts.slice(1).map(({ point }) => point));
    const candidates = this.zone.cutElements.flatMap((cut) =>
      (cut.operators.pieces ?? []).map((piece) => ({ cut, piece, overstress: this.overstressIn(cut, piece) })),
    );
    for (const { cut, piece } of candidates
      .filter(({ overstress }) => overstress >= 1)
      .sort((a, b) => b.overstress - a.overstress)) {
      const first = this.firstCut(cut);
      if (!first || junctions.some((junction) => apart(junction, piece.centre) < this.tracker.spacingAt(cut.element)))
        continue;
      const starts = this.secondCut(cut, first, piece.centre, normalsAt(0, this.stressIn(cut, piece), 2)[0]);
      if (starts.length > 0) return starts;
    }
    return [];
  };
}
