/** The enriched elements and the face points of a set of cuts. */
import type { BodyMaterial } from '../../../fem/cracks/formulation';
import { distance, interpolate } from '../../../geometry/plane';
import type { TractionLaw } from '../../../materials/traction/law';
import { gaussRule } from '../../../math/gauss';
import { directionOf, INSIDE } from '../../../mesh/cutting/triangle-cuts';
import { diameterOf, nodesOf, type Mesh } from '../../../mesh/mesh';
import { EnrichedElement, PLAIN, type Enrichment } from './element';
import { FacePoint } from './face-point';
import { Network, type Cut } from './network';
import type { TipZones } from './tip-zone';

/** The default penalty, in units of Young's modulus over the element's diameter. */
const PENALTY = 20;
/** The default reach of tip functions, in diameters of the tip's element. */
const TIP_RADIUS = 2;
/** Points on a cut whose jump is linear, and on one whose jump is not. */
export const FACE_POINTS = { linear: 2, curved: 4 };

export interface LayoutSettings {
  mesh: Mesh;
  thickness: number;
  /** By element. */
  materials: BodyMaterial[];
  /** By drawn crack. */
  faceLaws: TractionLaw[];
  zones: TipZones;
  tipFunctions?: { radius?: number };
  hasBubbles: boolean;
  normalPenalty?: number;
  shearPenalty?: number;
}

export interface Member {
  shape: EnrichedElement;
  /** See `EnrichedElement.integrate`. */
  stiffness: Float64Array;
  moments: Float64Array;
  points: FacePoint[];
  /** All that its functions depend on. */
  signature: string;
}

function signatureOf(mesh: Mesh, element: number, { cut, tags, zones }: Enrichment): string {
  const nodes = [...nodesOf(mesh.elements, element)];
  const tips = zones.map((zone) => [zone.tip.id, zone.tip.at, nodes.map((node) => zone.nodes.has(node))]);
  return [cut?.from, cut?.to, tags, tips].join();
}

function facePointsOf(settings: LayoutSettings, shape: EnrichedElement, cut: Cut): FacePoint[] {
  const { elasticity, cracking } = settings.materials[cut.element];
  const normalPenalty =
    settings.normalPenalty ?? (PENALTY * elasticity.youngsModulus) / diameterOf(settings.mesh, cut.element);
  const common = {
    tangent: directionOf(cut),
    nodes: shape.nodes,
    penalties: [normalPenalty, settings.shearPenalty ?? normalPenalty],
  };
  const hasSingularTip = shape.enrichment.zones.length > 0 && (cut.entry === INSIDE || cut.exit === INSIDE);
  const rule = gaussRule(shape.isHigherOrder ? FACE_POINTS.curved : FACE_POINTS.linear).map(([t, weight]) =>
    hasSingularTip ? [cut.entry === INSIDE ? t * t : 1 - t * t, 2 * t * weight] : [t, weight],
  );
  const bounds = [0, cut.drawnFrom, cut.drawnTo, 1];
  return [cracking?.law, settings.faceLaws[cut.crack], cracking?.law].flatMap((law, part) => {
    const span = bounds[part + 1] - bounds[part];
    if (!law || span <= 0) return [];
    return rule.map(([t, weight]) => {
      const fraction = bounds[part] + t * span;
      const area = settings.thickness * distance(cut.from, cut.to) * span * weight;
      const weights = shape.jumpWeights(interpolate(cut.from, cut.to, fraction));
      return new FacePoint({ ...common, law, fraction, area, weights }, cut.strengthFactor);
    });
  });
}

/** A point takes over from the nearest one of its law that the element had before. */
function handOver(before: Member, after: Member): void {
  const placeOf = ({ shape }: Member, { site }: FacePoint): ReturnType<typeof interpolate> => {
    const { from, to } = shape.enrichment.cut as Cut;
    return interpolate(from, to, site.fraction);
  };
  for (const point of after.points) {
    const gap = (old: FacePoint): number => distance(placeOf(before, old), placeOf(after, point));
    const [nearest] = before.points.filter(({ site }) => site.law === point.site.law).sort((a, b) => gap(a) - gap(b));
    if (nearest) point.inherit(nearest);
  }
}

/** It never changes. One that follows another shares the members that have stayed as they were. */
export class Layout {
  readonly network: Network;
  /** By ascending element, so that sums do not depend on the order in which cracks grew. */
  readonly members: Member[];
  readonly points: FacePoint[];
  private readonly byElement = new Map<number, Member>();

  constructor(
    readonly settings: LayoutSettings,
    cuts: readonly Cut[],
    claim: (host: number, tag: number) => number,
    earlier?: Layout,
  ) {
    const { mesh, materials, thickness } = settings;
    this.network = new Network(mesh, cuts);
    this.members = [...this.enrichments()]
      .sort(([a], [b]) => a - b)
      .map(([element, enrichment]): Member => {
        const before = earlier?.at(element);
        const signature = signatureOf(mesh, element, enrichment);
        if (before?.signature === signature) return before;
        const shape = new EnrichedElement(mesh, element, enrichment, claim);
        const points = enrichment.cut ? facePointsOf(settings, shape, enrichment.cut) : [];
        const member = { shape, points, signature, ...shape.integrate(materials[element].elasticity, thickness) };
        if (before) handOver(before, member);
        return member;
      });
    for (const member of this.members) this.byElement.set(member.shape.element, member);
    this.points = this.members.flatMap(({ points }) => points);
  }

  private enrichments(): Map<number, Enrichment> {
    const { network } = this;
    const { mesh, tipFunctions, zones, hasBubbles } = this.settings;
    const all = new Map<number, Enrichment>();
    network.heavisideTags().forEach((tags, index) => {
      const cut = network.cuts[index];
      all.set(cut.element, { cut, tags, zones: [], hasBubble: hasBubbles && Math.min(cut.entry, cut.exit) !== INSIDE });
    });
    for (const tip of tipFunctions ? network.tips() : []) {
      const zone = zones.find(network, tip, tipFunctions?.radius ?? TIP_RADIUS * diameterOf(mesh, tip.cut.element));
      for (const element of zone.elements) {
        const known = all.get(element) ?? PLAIN;
        all.set(element, { ...known, zones: [...known.zones, zone] });
      }
    }
    return all;
  }

  at(element: number): Member | undefined {
    return this.byElement.get(element);
  }

  /** Of any element, enriched or not. */
  shapeOf(element: number): EnrichedElement {
    return this.at(element)?.shape ?? new EnrichedElement(this.settings.mesh, element, PLAIN, () => -1);
  }
}
