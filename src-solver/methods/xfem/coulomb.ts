import { SLOT, type PointHistory, type TractionLaw, type TractionResponse } from '../../materials/traction/law';

/** The length of the path of slip. */
const SLID = SLOT.own;
/** A converged state that is evaluated again must not count as sliding. */
const ROUND_OFF = 1 + 1e-10;
/** Work under this fraction of what the spring would take is round-off, as when a block slides off without any load. */
const NO_WORK = 1e-12;

export interface CoulombSettings {
  friction: number;
  cohesion: number;
  /** The change of cohesion per unit of slip. */
  cohesionModulus: number;
}

export function cohesionAfter({ cohesion, cohesionModulus }: CoulombSettings, slid: number): number {
  return Math.max(0, cohesion + cohesionModulus * slid);
}

/**
 * The faces of a plane crack that are open, stick or slide (Liu and Borja 16–31, 48–49). Unlike a plastic joint's,
 * their gap closes before they carry pressure again. Cohesion fades over the opening that it would give the host's
 * spring, which keeps the traction continuous.
 */
export class CoulombLaw implements TractionLaw {
  readonly historySize = SLOT.own + 1;
  readonly strength: number;
  readonly isPlastic: boolean;

  constructor(private readonly settings: CoulombSettings) {
    this.strength = settings.cohesion;
    this.isPlastic = settings.friction > 0 || settings.cohesion > 0 || settings.cohesionModulus > 0;
  }

  begin(history: Float64Array, at: number): void {
    history.fill(0, at, at + this.historySize);
  }

  respond(
    load: Float64Array,
    normalStiffness: number,
    shearStiffness: number,
    { committed, trial }: PointHistory,
    at: number,
    out: TractionResponse,
  ): boolean {
    const { settings } = this;
    const isOpen = load[0] > 0;
    const friction = isOpen ? 1 : settings.friction;
    const slid = committed[at + SLID];
    const trialShear = load[1] - shearStiffness * committed[at + SLOT.jump + 1];
    const size = Math.abs(trialShear);
    const sign = Math.sign(trialShear);
    const limit = cohesionAfter(settings, slid) - friction * load[0];
    const slides = size > ROUND_OFF * limit;
    let [shear, byNormal, byShear] = [size, 0, 1];
    if (slides) {
      let modulus =
        cohesionAfter(settings, slid) > 0 ? settings.cohesionModulus : Math.max(0, settings.cohesionModulus);
      const slip = (size - limit) / (shearStiffness + modulus);
      shear = limit + modulus * slip;
      if (cohesionAfter(settings, slid + slip) === 0) {
        shear = -friction * load[0];
        modulus = 0;
      }
      byShear = modulus / (shearStiffness + modulus);
      byNormal = -sign * friction * (1 - byShear);
      if (isOpen && shear <= 0) [shear, byNormal, byShear] = [0, 0, 0];
    }

    const slip = (sign * (size - shear)) / shearStiffness;
    const work = ((committed[at + SLOT.traction + 1] + sign * shear) * slip) / 2;
    trial[at + SLOT.jump] = isOpen ? load[0] / normalStiffness : 0;
    trial[at + SLOT.jump + 1] = committed[at + SLOT.jump + 1] + slip;
    trial[at + SLOT.traction] = isOpen ? 0 : load[0];
    trial[at + SLOT.traction + 1] = sign * shear;
    trial[at + SLOT.slidingWork] = committed[at + SLOT.slidingWork] + work;
    trial[at + SLID] = slid + Math.abs(slip);
    out.tangent.fill(0);
    out.secant.fill(0);
    out.tangent[0] = out.secant[0] = Number(!isOpen);
    out.tangent[3] = out.secant[3] = byNormal;
    out.tangent[4] = byShear;
    out.secant[4] = Math.max(0, byShear);
    out.isLoading = slides && shear > 0;
    out.hasDropped = false;
    out.dissipation = Math.abs(work) > NO_WORK * shearStiffness * slip * slip ? work : 0;
    out.stored = 0;
    return true;
  }

  spent(history: Float64Array, at: number): number {
    return 1 - Math.min(1, cohesionAfter(this.settings, history[at + SLID]) / this.settings.cohesion || 0);
  }
}
