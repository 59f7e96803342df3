/** The parts of a body whose laws leave a permanent set, and the mass of all its materials. */
import type { ElementGeometry } from '../../fem/elements/element-geometry';
import { addMass } from '../../fem/elements/mass';
import type { NonlinearPart } from '../../fem/parts/part';
import { PlasticZone } from '../../fem/parts/plastic-zone';
import { DruckerPrager } from '../../materials/drucker-prager/law';
import { range } from '../../math/vectors';
import { refuse } from '../../schema/errors';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';
import type { Capabilities } from '../system';

export function createPlasticZone(
  project: ProjectCore,
  geometry: ElementGeometry,
  codes: Int32Array,
): PlasticZone | undefined {
  const laws = Object.values(project.materials).map((material) => {
    if (material.type === 'drucker-prager') return new DruckerPrager(material, material, project.space.type);
    if (material.type !== 'embedded-crack' || !material.plasticity) return undefined;
    return new DruckerPrager(material, material.plasticity, project.space.type);
  });
  const elements = range(codes.length).filter((element) => laws[codes[element]] !== undefined);
  if (elements.length === 0) return undefined;
  return new PlasticZone(
    geometry,
    elements,
    Array.from(elements, (element) => laws[codes[element]] as DruckerPrager),
  );
}

export function createPlasticParts(
  project: ProjectCore,
  geometry: ElementGeometry,
  assignment: Assignment,
): NonlinearPart[] {
  Object.entries(project.materials).forEach(([name, material], code) => {
    if (material.type === 'embedded-crack' && assignment.elements.includes(code)) {
      const remedy = 'Choose a method that cuts elements, such as xfem, augmented-fem or embedded-quad';
      refuse(['materials', name, 'type'], 'this method cannot cut elements', remedy);
    }
  });
  const plastic = createPlasticZone(project, geometry, assignment.elements);
  return plastic ? [plastic] : [];
}

/** Refuses a material without a density. */
export function massOf(project: ProjectCore, geometry: ElementGeometry, codes: Int32Array): Capabilities['mass'] {
  const materials = Object.entries(project.materials);
  const densityOf = (element: number): number => {
    const [name, material] = materials[codes[element]];
    const density = 'density' in material ? material.density : undefined;
    return density ?? refuse(['materials', name, 'density'], 'a dynamic stage needs it', 'Add the density');
  };
  return (matrix) => addMass(geometry, densityOf, matrix);
}
