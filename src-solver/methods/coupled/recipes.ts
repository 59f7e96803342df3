/** What a project needs for the methods with flow. */
import {
  entriesOf,
  rounded,
  showQuantity,
  without,
  type Conversion,
  type LawChoice,
} from '../../model/conversion/conversion';
import { drawOut, isMeshedAlready, removeGrains, withoutGaugeControl } from '../../model/conversion/specimen-steps';
import type { Concrete } from '../../materials/material';
import { brief } from '../../schema/errors';
import { childOf, type JsonObject } from '../../schema/json';
import { convertUnits, type UnitSystem } from '../../schema/units';

/** Particles that are free to move contract by this much more than under Voigt's constraint, at α = 0.3. */
const EXTRA_CONTRACTION = 0.015;
const DURATION = 3600;
const PORES = 'Its permeability and Biot’s constants are those of a published concrete: give your own';

/** The pores are those of Eliáš and Cusatis (2022), since E, ν, ft and Gf say nothing of them. */
function saturated(solid: Pick<Concrete, 'youngsModulus' | 'poissonRatio'>, units: UnitSystem): JsonObject {
  const ratio = Math.max(0, Math.min(0.24, solid.poissonRatio - EXTRA_CONTRACTION));
  return {
    type: 'saturated-particles',
    normalModulus: rounded(solid.youngsModulus / (1 - 2 * (ratio + EXTRA_CONTRACTION))),
    shearCoupling: rounded((1 - 4 * ratio) / (1 + ratio)),
    permeability: convertUnits(5e-12, 'area', 'N-mm', units),
    biotCoefficient: 0.5,
    biotModulus: convertUnits(61.73, 'stress', 'N-mm', units),
  };
}

function saturateMaterials(conversion: Conversion): void {
  for (const [name, material] of Object.entries(conversion.project.materials)) {
    if (material.type !== 'elastic' || !childOf(conversion.get('materials'), name)) continue;
    conversion.setMaterial(name, saturated(material, conversion.project.units));
    conversion.notes.push(`“${name}” becomes elastic particles with its E and ν. ${PORES}.`);
  }
}

export const contactLaw: LawChoice = {
  derive(concrete, { units }) {
    const cracking = { tensileStrength: concrete.tensileStrength, fractureEnergy: rounded(concrete.fractureEnergy) };
    const material = saturated(concrete, units);
    const stiffness = `E0 = ${showQuantity(Number(material.normalModulus), 'stress', units)} and α = ${brief(Number(material.shearCoupling))}`;
    return [
      { ...material, cracking },
      `contacts with ${stiffness}, and with that ft and Gf. Calibrate them: contacts also slide, so expect a specimen to be much tougher than one of them. ${PORES}`,
    ];
  },
};

function withFlow(stage: JsonObject): JsonObject {
  if (stage.type !== 'static' && !stage.quasiStatic) return stage;
  const steps = childOf(stage.control, 'steps') ?? stage.steps;
  const { name, stopWhen } = stage;
  const { constraints, loads } = withoutGaugeControl(stage);
  const [constrained, loaded] = [constraints, loads].map((list) => list.map((entry) => without(entry, 'history')));
  const kept = { ...(name && { name }), ...(steps && { steps }), ...(stopWhen && { stopWhen }) };
  return { type: 'flow', duration: DURATION, constraints: constrained, loads: loaded, ...kept };
}

export function addFlow(conversion: Conversion, model: 'full' | 'homogenised'): void {
  const keepsMesh = model === 'homogenised' && conversion.project.space.type === 'solid';
  removeGrains(conversion);
  drawOut(conversion);
  if (!keepsMesh) conversion.set('mesh', undefined);
  if (model === 'homogenised' && !conversion.get('mesh') && !isMeshedAlready(conversion)) {
    const size = conversion.inUnits(100, 'length');
    conversion.set('mesh', { type: 'voxels', size }, `Bricks are of ${conversion.show(size, 'length')}, twice a cell.`);
  }
  saturateMaterials(conversion);
  const note = `Stages last ${DURATION} s, and every surface is sealed: add pressures under Fluid, and hold the body along z. A force under gauge control becomes a displacement.`;
  conversion.set('stages', entriesOf(conversion.get('stages')).map(withFlow), note);
  // Contacts snap one by one, and the iterations creep past each.
  if (!conversion.get('accuracy')) {
    const accuracy = { tolerance: 0.001, ...(model === 'full' && { maxIterations: 300 }) };
    conversion.set('accuracy', accuracy, 'The force tolerance is 0.001.');
  }
}
