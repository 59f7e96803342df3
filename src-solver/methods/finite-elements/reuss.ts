import type { ElementGeometry } from '../../fem/elements/element-geometry';
import type { MethodContext } from '../../model/context';
import type { ProjectCore } from '../../model/project-core';
import type { Assignment } from '../../model/regions';
import { brief, refuse } from '../../schema/errors';

const PATH = ['method', 'concreteModulus'];

/** Scales the moduli of grains and mortar alike, so that their Reuss mean over this mesh is the concrete's (Eckardt 4.21). */
export function withReussModuli(
  project: ProjectCore,
  geometry: ElementGeometry,
  assignment: Assignment,
  concreteModulus: number,
  { inform }: MethodContext,
): ProjectCore {
  const materials = Object.entries(project.materials);
  const inside = ['aggregates', 'mortar'].flatMap((name) => [...(geometry.mesh.groups.get(name)?.elements ?? [])]);
  if (inside.length === 0) refuse(PATH, 'the specimen has no grains or mortar', 'Add aggregates, or remove this');
  const modulusOf = (code: number): number => (materials[code][1] as { youngsModulus: number }).youngsModulus;
  const codes = new Set(inside.map((element) => assignment.elements[element]));
  if (assignment.elements.filter((code) => codes.has(code)).length > inside.length)
    refuse(
      PATH,
      'a material of the grains or the mortar is used outside their zone too',
      'Give the rest a material of its own',
    );
  let [volume, compliance] = [0, 0];
  for (const element of inside) {
    for (let point = 0; point < geometry.pointCounts[element]; point++) {
      const fraction = geometry.volumes[geometry.volumeStart[element] + point];
      volume += fraction;
      compliance += fraction / modulusOf(assignment.elements[element]);
    }
  }
  const scaled = materials.map(([name, material], code) => {
    if (!codes.has(code)) return [name, material];
    const youngsModulus = (modulusOf(code) * concreteModulus * compliance) / volume;
    inform?.(`For the concrete’s modulus, ${name} has E = ${brief(youngsModulus, 5)}.`);
    return [name, { ...material, youngsModulus }];
  });
  return { ...project, materials: Object.fromEntries(scaled) };
}
