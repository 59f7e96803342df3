/** The materials of a meshed periodic cell, and their fractions of it. */
import type { ElementGeometry } from '../../../fem/elements/element-geometry';
import { Elasticity } from '../../../materials/elasticity';
import { isIsotropicSolid } from '../../../materials/traits';
import type { ProjectCore } from '../../../model/project-core';
import type { CellSettings } from '../parameters';
import { strainAxes } from './unit-cases';

/** Elements that leave less than this fraction of the box have no pores between them. */
const NO_PORES = 1e-9;

export interface Phase {
  share: number;
  poissonRatio: number;
  permeability: number;
  /** Both row-major. */
  stiffness: Float64Array;
  conduction: Float64Array;
}

function stiffnessOf({ lambda, shearModulus, dimension }: Elasticity): Float64Array {
  const size = strainAxes(dimension).length;
  return new Float64Array(size * size).map((_, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return Math.max(i, j) < dimension ? lambda + (i === j ? 2 * shearModulus : 0) : Number(i === j) * shearModulus;
  });
}

function createPhase({ materials, space }: ProjectCore, { permeabilities }: CellSettings, code: number): Phase {
  const [name, material] = Object.entries(materials)[code];
  if (!isIsotropicSolid(material)) throw new Error(`${name} has not been checked`);
  const elasticity = new Elasticity(material.youngsModulus, material.poissonRatio, space.type);
  const { dimension, poissonRatio } = elasticity;
  const permeability = permeabilities.findLast((entry) => entry.material === name)?.value ?? 0;
  const conduction = new Float64Array(dimension ** 2).map((_, at) => (at % (dimension + 1) === 0 ? permeability : 0));
  return { share: 0, poissonRatio, permeability, stiffness: stiffnessOf(elasticity), conduction };
}

/** That of each element. `codes` are the places of their materials in the project. */
export function phasesOfElements(
  project: ProjectCore,
  settings: CellSettings,
  codes: Int32Array,
  { pointCounts, volumes, volumeStart }: ElementGeometry,
  boxVolume: number,
): Phase[] {
  const known: Phase[] = [];
  return Array.from(codes, (code, element) => {
    const phase = (known[code] ??= createPhase(project, settings, code));
    for (let point = 0; point < pointCounts[element]; point++)
      phase.share += volumes[volumeStart[element] + point] / boxVolume;
    return phase;
  });
}

/** Each phase once, and what they leave empty as one that neither carries nor conducts. */
export function mixtureOf(ofElements: Phase[]): Pick<Phase, 'share' | 'stiffness' | 'permeability'>[] {
  const phases = [...new Set(ofElements)];
  const fraction = 1 - phases.reduce((sum, phase) => sum + phase.share, 0);
  const pores = { share: fraction, stiffness: phases[0].stiffness.map(() => 0), permeability: 0 };
  return fraction > NO_PORES ? [...phases, pores] : phases;
}
