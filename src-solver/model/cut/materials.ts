import type { BodyMaterial } from '../../fem/cracks/formulation';
import { Elasticity } from '../../materials/elasticity';
import { createCrackLaw } from '../../materials/traction/create';
import { elasticConstants, isCuttable } from '../../materials/traits';
import { seededRandom } from '../../math/random';
import type { ProjectCore } from '../project-core';

export interface BodyMaterials {
  /** For each element: the position of its material among the project's, that material, and its random fraction of the strength. */
  codes: Int32Array;
  materials: BodyMaterial[];
  strengthFactors: Float64Array;
  /** By code. */
  palette: BodyMaterial[];
}

export function bodyMaterials(project: ProjectCore, codes: Int32Array): BodyMaterials {
  const declared = Object.entries(project.materials);
  const palette = declared.map(([name, material]): BodyMaterial => {
    // A project may declare materials that no element has, and that have no elastic constants.
    const [youngsModulus, poissonRatio] = elasticConstants(material, project.units) ?? [NaN, NaN];
    const elasticity = new Elasticity(youngsModulus, poissonRatio, project.space.type);
    if (!isCuttable(material)) return { name, elasticity };
    return { name, elasticity, cracking: { law: createCrackLaw(material.law), orientation: material.orientation } };
  });
  const random = seededRandom(project.seed);
  const strengthFactors = Float64Array.from(codes, (code) => {
    const [, material] = declared[code];
    return 1 + (2 * random() - 1) * (isCuttable(material) ? material.scatter : 0);
  });
  return { codes, materials: Array.from(codes, (code) => palette[code]), strengthFactors, palette };
}
