/** The one place where each cracking element gets its law, and joins a zone. */
import { layOutZone } from '../../fem/averaging/point-average';
import type { ElementGeometry } from '../../fem/elements/element-geometry';
import { AnisotropicZone } from '../../fem/parts/anisotropic-zone';
import { DamageZone } from '../../fem/parts/damage-zone';
import type { CrackingZone } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import { anisotropicLaw, type AnisotropicMaterial } from '../../materials/cracking-laws';
import { regularizationOf, smearedWidth } from '../../materials/regularization';
import type { CrackingMaterial } from '../../materials/registry';
import type { DamageMaterial } from '../../materials/isotropic-damage/parameters';
import { isCracking } from '../../materials/traits';
import { range } from '../../math/vectors';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';

/** Strength factors are rounded to this, so that a random field needs hundreds of laws and not one for each element. */
const FACTOR_STEP = 0.002;

/** Materials with equal keys share a zone, and so take part in each other's average. */
function zoneKey(material: CrackingMaterial, code: number): string {
  const regularization = regularizationOf(material);
  if (regularization.type === 'crack-band') return material.type;
  const isOpen = regularization.type === 'nonlocal' ? regularization.acrossNotches : regularization.acrossMaterials;
  return isOpen ? JSON.stringify([material.type, { ...regularization, widthFactor: 0 }]) : String(code);
}

function withStrength(material: CrackingMaterial, factor: number): CrackingMaterial {
  const scaled = { ...material, tensileStrength: factor * material.tensileStrength };
  if (scaled.type !== 'microplane' || scaled.identification.type !== 'given') return scaled;
  return {
    ...scaled,
    identification: { ...scaled.identification, elasticLimit: factor * scaled.identification.elasticLimit },
  };
}

export function createZones(
  project: ProjectCore,
  geometry: ElementGeometry,
  { elements: codes, strengthFactors }: Assignment,
  options: { backend: Backend; hiddenDimensions?: number },
): CrackingZone[] {
  const space = project.space.type;
  const declared = Object.values(project.materials);
  const keys = declared.map((material, code) => (isCracking(material) ? zoneKey(material, code) : undefined));
  return [...new Set(keys)].flatMap((key): CrackingZone[] => {
    const elements = range(key === undefined ? 0 : codes.length).filter((element) => keys[codes[element]] === key);
    if (elements.length === 0) return [];
    const materials: CrackingMaterial[] = [];
    const known = new Map<number, number>();
    const materialOf = elements.map((element) => {
      const steps = Math.round(((strengthFactors?.[element] ?? 1) - 1) / FACTOR_STEP);
      const name = steps * declared.length + codes[element];
      if (!known.has(name))
        known.set(
          name,
          materials.push(withStrength(declared[codes[element]] as CrackingMaterial, 1 + steps * FACTOR_STEP)) - 1,
        );
      return known.get(name) as number;
    });
    const layout = layOutZone(geometry, elements);
    const averaging = { ...options, regularization: regularizationOf(materials[0]) };
    if (materials[0].type === 'isotropic-damage')
      return [new DamageZone(layout, space, materials as DamageMaterial[], materialOf, averaging)];
    const laws = materials.map((material) => anisotropicLaw(material as AnisotropicMaterial, space));
    const widths = materials.map(({ regularization }) => smearedWidth(regularization));
    return [
      new AnisotropicZone(
        layout,
        Array.from(materialOf, (index) => laws[index]),
        (index) => widths[materialOf[index]],
        averaging,
      ),
    ];
  });
}
