/** Cracks that stay continuous: they grow from their tips, and a new one starts only away from the others. */
import { apart, inner, plus, unit } from '../../geometry/space';
import { toRadians } from '../../materials/traction/law';
import { addScaled } from '../../math/vectors';
import {
  continueFrom,
  isCutBy,
  mouthNear,
  offTheNodes,
  Surroundings,
  tipsOf,
  type Tip,
} from '../../mesh/cutting/crack-path';
import { cutElement, frameAround, lineThrough, type Plane, type Vector } from '../../mesh/cutting/cutting';
import { diameterOf, type Mesh } from '../../mesh/mesh';
import type { Bulk } from './bulk';
import type { BodyMaterial, Start } from './formulation';
import { largestOverstress, nearestTo, normalsAt, overstressOn, turnTowardsMajor } from './planes';

export interface TrackingSettings {
  /** Both are lengths, and by default multiples of an element's diameter. */
  averagingRadius?: number;
  crackSpacing?: number;
  /** From one element to the next, in degrees. */
  largestTurn: number;
  /** In place of `OPENING_MARGIN`. */
  margin?: number;
}

export interface TrackedElement {
  element: number;
  cuts: Plane[];
}

/** The cracks so far, and the trial state around them. */
interface TrackedZone {
  readonly bulk: Bulk;
  readonly u: Float64Array;
  /** An element's entry stays the same object for as long as its cuts do. */
  readonly cutElements: TrackedElement[];
  at(element: number): object | undefined;
  /** Adds what the cracks change in an element's mean stress. */
  addRelief(element: number, stress: Float64Array): void;
  /** Whether an opening crack must go on into an element, whatever the stress there. */
  isDrivenInto?(element: number): boolean;
}

interface TrackedBody {
  materials: BodyMaterial[];
  strengthFactors: Float64Array;
  /** See `BulkLaw.bifurcationAngle`. */
  bifurcationAngle(element: number): number | undefined;
  /** What a band with this normal would dissipate per unit of its driving traction. */
  dissipationRate(element: number, plane: Plane): number;
}

/** In element diameters. */
const [RADIUS, SPACING, MEMORY] = [3, 4, 2];
/** Tips within so many element diameters head for each other, if the cosine of the turn is above `FACING` for both. */
const MEETING = 3;
const FACING = Math.SQRT1_2;
/** An opening crack leaves an element no nearer to a corner than this fraction of the edge; a band must stay straight. */
const [OPENING_MARGIN, BAND_MARGIN] = [0.03, 1e-6];
/** A band locks at the slightest kink, so it goes straight on while that plane has this fraction of the critical overstress. */
const STRAIGHT_ON = 0.98;

type Cracking = NonNullable<BodyMaterial['cracking']>;

export class Tracker {
  private readonly mesh: Mesh;
  private readonly surroundings: Surroundings;
  private readonly knownTips = new WeakMap<TrackedElement, Tip[]>();
  private readonly stress = new Float64Array(6);

  constructor(
    private readonly zone: TrackedZone,
    private readonly body: TrackedBody,
    private readonly settings: TrackingSettings,
  ) {
    this.mesh = zone.bulk.geometry.mesh;
    this.surroundings = new Surroundings(this.mesh);
  }

  /** By the element that they have reached. */
  tips(): Map<number, Tip[]> {
    const reached = new Map<number, Tip[]>();
    const tipsIn = new Map<number, Tip[]>();
    for (const cutElement of this.zone.cutElements) {
      if (!this.knownTips.has(cutElement)) this.knownTips.set(cutElement, this.findTips(cutElement));
      tipsIn.set(cutElement.element, this.knownTips.get(cutElement) ?? []);
    }
    for (const [element, tips] of tipsIn) {
      for (const tip of tips.filter(({ ahead }) => ahead >= 0))
        reached.set(tip.ahead, [...(reached.get(tip.ahead) ?? []), this.steadied(element, tip, tipsIn)]);
    }
    return reached;
  }

  /** A cut that clips a corner may point anywhere, so an opening crack takes its heading from some way back. */
  private steadied(element: number, tip: Tip, tipsIn: Map<number, Tip[]>): Tip {
    const cracking = this.crackingOf(tip.ahead);
    if (!cracking || !this.opensFreely(cracking)) return tip;
    const memory = MEMORY * diameterOf(this.mesh, element);
    let here = element;
    let from = tip.ahead;
    let back = tip;
    for (let count = 0; count < tipsIn.size && apart(back.at, tip.at) < memory; count++) {
      const ends = tipsIn.get(here) ?? [];
      const far = ends.length === 2 ? ends[1 - ends.findIndex(({ ahead }) => ahead === from)] : undefined;
      if (!far) break;
      from = here;
      here = far.ahead;
      back = far;
    }
    if (back === tip) return tip;
    const heading = unit(plus(tip.at, -1, back.at));
    return { ...tip, heading, normal: nearestTo(tip.normal, [frameAround(heading)[1]]) };
  }

  private findTips({ element, cuts }: TrackedElement): Tip[] {
    return cuts.flatMap((cut, index) =>
      tipsOf(this.mesh, element, cut, cutElement(this.mesh, element, cut).slice(index)),
    );
  }

  spacingAt(element: number): number {
    return this.settings.crackSpacing ?? SPACING * diameterOf(this.mesh, element);
  }

  private crackingOf(element: number): Cracking | undefined {
    return this.zone.at(element) ? undefined : this.body.materials[element].cracking;
  }

  /** Leaves the element's stress in `stress`, as it would be without a crack. */
  private overstressOf(element: number, { law, orientation }: Cracking, normal?: Vector): number {
    const { zone, stress, mesh } = this;
    zone.bulk.writeMeanStress(element, zone.u, stress);
    const known = orientation.type === 'prescribed' ? unit(orientation.normal) : normal;
    const overstress = known
      ? overstressOn(law.onset, stress, mesh.dimension, known)
      : largestOverstress(law.onset, stress, 0, mesh.dimension);
    if (orientation.type !== 'bifurcation') return overstress / this.body.strengthFactors[element];
    return overstress > 0 && this.body.bifurcationAngle(element) !== undefined ? 1 + overstress : 0;
  }

  private criticalNormals(element: number, { law, orientation }: Cracking): Vector[] {
    if (orientation.type === 'prescribed') return [unit(orientation.normal)];
    const angle = orientation.type === 'bifurcation' ? this.body.bifurcationAngle(element) : undefined;
    this.zone.bulk.writeMeanStress(element, this.zone.u, this.stress);
    return normalsAt(angle ?? law.onset.angle, this.stress, this.mesh.dimension);
  }

  /** After bifurcation the law starts from the stress that is there (Regueiro 28). */
  private startIn(element: number, { law, orientation }: Cracking, choose: () => Plane): Start[] {
    const cut = choose();
    if (!isCutBy(this.mesh, element, cut)) return [];
    if (orientation.type !== 'bifurcation') {
      const reconsider = (): Plane | undefined => [choose()].find((plane) => isCutBy(this.mesh, element, plane));
      return [{ element, cuts: [cut], strengthFactor: this.body.strengthFactors[element], reconsider }];
    }
    this.zone.bulk.writeMeanStress(element, this.zone.u, this.stress);
    const strengthFactor = overstressOn(law.onset, this.stress, this.mesh.dimension, cut.normal);
    return strengthFactor > 0 ? [{ element, cuts: [cut], strengthFactor }] : [];
  }

  /** The stress around a tip, under a Gaussian weight. */
  private averagedStress({ ahead, at }: Tip): Float64Array {
    const { zone, stress } = this;
    const radius = this.settings.averagingRadius ?? RADIUS * diameterOf(this.mesh, ahead);
    const sum = new Float64Array(6);
    for (const [element, distance] of this.surroundings.within(ahead, at, radius)) {
      zone.bulk.writeMeanStress(element, zone.u, stress);
      zone.addRelief(element, stress);
      addScaled(sum, zone.bulk.volumeOf(element) * Math.exp(-4.5 * (distance / radius) ** 2 || 0), stress);
    }
    return sum;
  }

  private openingNormal(tip: Tip): Vector {
    const [, sideways] = frameAround(tip.normal);
    const turn = turnTowardsMajor(tip.normal, this.averagedStress(tip));
    const largest = toRadians(this.settings.largestTurn);
    return unit(plus(tip.normal, Math.tan(Math.max(-largest, Math.min(largest, turn))), sideways));
  }

  /** Two cracks that just miss each other would disagree on the side of a node, and lock the elements between them. */
  private normalTowardsOncoming(tip: Tip, all: Tip[]): Vector | undefined {
    const reach = MEETING * diameterOf(this.mesh, tip.ahead);
    const oncoming = all.find(({ at, heading }) => {
      const way = unit(plus(at, -1, tip.at));
      const isFacing = inner(way, tip.heading) > FACING && -inner(way, heading) > FACING;
      return isFacing && apart(at, tip.at) < reach;
    });
    return oncoming && lineThrough(tip.at, oncoming.at, tip.normal).normal;
  }

  private bandNormal(tip: Tip, cracking: Cracking): Vector {
    const { onset } = cracking.law;
    const nearest = nearestTo(tip.normal, this.criticalNormals(tip.ahead, cracking));
    if (cracking.orientation.type === 'prescribed') return nearest;
    const [straight, turned] = [tip.normal, nearest].map((normal) => overstressOn(onset, this.stress, 2, normal));
    return straight >= STRAIGHT_ON * turned ? tip.normal : nearest;
  }

  private opensFreely({ law, orientation }: Cracking): boolean {
    return this.mesh.dimension === 2 && law.onset.angle === 0 && orientation.type === 'stress';
  }

  /** In a solid the crack stays in the plane that it started in. */
  private cutFrom(tips: Tip[], cracking: Cracking, all: Tip[]): Plane {
    const [tip, other] = tips;
    if (this.mesh.dimension === 3) return { point: tip.at, normal: tip.normal };
    if (other && inner(tip.heading, other.heading) < 0) return lineThrough(tip.at, other.at, tip.normal);
    return this.opensFreely(cracking)
      ? continueFrom(
          this.mesh,
          tip,
          this.normalTowardsOncoming(tip, all) ?? this.openingNormal(tip),
          this.settings.margin ?? OPENING_MARGIN,
        )
      : continueFrom(this.mesh, tip, this.bandNormal(tip, cracking), BAND_MARGIN);
  }

  readonly grow = (): Start[] => {
    const reached = this.tips();
    const all = [...reached].flatMap(([element, tips]) => (this.crackingOf(element) ? tips : []));
    return [...reached].flatMap(([element, tips]) => {
      const cracking = this.crackingOf(element);
      const normal = this.mesh.dimension === 3 ? tips[0].normal : undefined;
      if (!cracking) return [];
      const isDriven = this.opensFreely(cracking) && this.zone.isDrivenInto?.(element);
      if (this.overstressOf(element, cracking, normal) < 1 && !isDriven) return [];
      return this.startIn(element, cracking, () => this.cutFrom(tips, cracking, all));
    });
  };

  /** Of two conjugate planes, the preferred one, or else the one that dissipates more (Mosler §5). */
  private rootPlane(element: number, cracking: Cracking): Plane {
    const { orientation } = cracking;
    const normals = this.criticalNormals(element, cracking);
    const prefer = orientation.type === 'prescribed' ? undefined : orientation.prefer;
    const planes = (prefer ? [nearestTo(unit(prefer), normals)] : normals).map((normal) =>
      offTheNodes(this.mesh, element, { point: this.surroundings.centreOf(element), normal }),
    );
    if (planes.length === 1) return planes[0];
    const [first, second] = planes.map((plane) => this.body.dissipationRate(element, plane));
    return planes[second > (1 + 1e-6) * first ? 1 : 0];
  }

  /** One at a time, in the most stressed element. An opening crack starts from a free edge if one is at hand. */
  readonly root = (): Start[] => {
    const candidates: { element: number; overstress: number; cracking: Cracking }[] = [];
    for (let element = 0; element < this.body.materials.length; element++) {
      const cracking = this.crackingOf(element);
      const overstress = cracking ? this.overstressOf(element, cracking) : 0;
      if (cracking && overstress >= 1) candidates.push({ element, overstress, cracking });
    }
    const cracks = this.zone.cutElements
      .filter(({ cuts }) => cuts.length > 0)
      .map(({ element }) => this.surroundings.centreOf(element));
    for (const { element, cracking } of candidates.sort((a, b) => b.overstress - a.overstress)) {
      const centre = this.surroundings.centreOf(element);
      const spacing = this.spacingAt(element);
      if (cracks.some((crack) => apart(crack, centre) < spacing)) continue;
      const mayCrack = (other: number): boolean => this.crackingOf(other)?.law.onset.angle === 0;
      const mouth =
        this.opensFreely(cracking) &&
        mouthNear(this.mesh, element, this.criticalNormals(element, cracking)[0], mayCrack);
      const starts = mouth
        ? this.startIn(mouth.ahead, cracking, () =>
            continueFrom(
              this.mesh,
              mouth,
              normalsAt(0, this.averagedStress(mouth), 2)[0],
              this.settings.margin ?? OPENING_MARGIN,
            ),
          )
        : this.startIn(element, cracking, () => this.rootPlane(element, cracking));
      if (starts.length > 0) return starts;
    }
    return [];
  };
}
