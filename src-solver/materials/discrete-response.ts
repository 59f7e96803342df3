import { CONE_HISTORY, DruckerPrager } from './drucker-prager/law';
import type { MaterialOf } from './registry';
import type { Response } from './response';
import { createTractionLaw } from './traction/create';
import type { LawSettings } from './traction/parameters';
import { TestPoint } from './traction/test-point';

const SAMPLES = 200;
/** Dense near zero, where the peak is. */
const samplesUpTo = (end: number): number[] => Array.from({ length: SAMPLES + 1 }, (_, i) => end * (i / SAMPLES) ** 2);

/** The jump over which a law loses most of its strength. */
function reachOf(law: LawSettings, strength: number): number {
  if (law.type === 'slip') return law.softeningModulus > 0 ? strength / law.softeningModulus / 4 : 1;
  if (law.type === 'mohr-coulomb') return law.cohesionSlip;
  return (law.type === 'rock' ? 3 * law.cohesionWork : law.fractureEnergy) / strength;
}

/** Opening alone, and sliding without normal traction. */
export function tractionResponse(material: MaterialOf<'joint' | 'embedded-crack'>): Response {
  const law = createTractionLaw(material.law);
  const reach = reachOf(material.law, law.strength);
  const isRigid = material.type === 'embedded-crack' || material.rigid;
  const normalStiffness = isRigid ? (1e4 * law.strength) / reach : material.normalStiffness;
  const shearStiffness = isRigid ? normalStiffness : (material.shearStiffness ?? normalStiffness);
  const x = samplesUpTo(5 * reach + (2 * law.strength) / Math.min(normalStiffness, shearStiffness));
  const opened = new TestPoint(law, normalStiffness, shearStiffness);
  const slid = new TestPoint(law, 1e-9 * normalStiffness, shearStiffness);
  const opening = { name: 'Opening', x, stress: x.map((jump) => opened.moveTo([jump, 0])[0]) };
  const sliding = { name: 'Sliding', x, stress: x.map((jump) => slid.moveTo([0, jump])[1]) };
  return { against: 'opening', curves: 'tensileStrength' in material.law ? [opening, sliding] : [sliding] };
}

/** Uniaxial stress, for which the lateral strain is found by elastic iterations. */
export function coneResponse(material: MaterialOf<'drucker-prager'>): Response {
  const law = new DruckerPrager(material, material, 'solid');
  const { elasticity } = law;
  const [history, trial, strain] = [CONE_HISTORY, CONE_HISTORY, 6].map((length) => new Float64Array(length));
  const x = samplesUpTo((8 * material.cohesion) / material.youngsModulus);
  const stress = x.map((axial) => {
    strain[0] = axial;
    for (let iteration = 0; iteration < 50; iteration++) {
      law.update(strain, history, trial, 0);
      strain[1] = strain[2] -= law.stress[1] / (2 * (elasticity.lambda + elasticity.shearModulus));
    }
    history.set(trial);
    return law.stress[0];
  });
  return { against: 'strain', curves: [{ name: 'Tension', x, stress }] };
}
