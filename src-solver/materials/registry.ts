import * as z from 'zod';
import { coupledMaterials } from '../methods/coupled/material/parameters';
import { crystalMaterial } from '../methods/crystal-lattice/material/parameters';
import { ldpmMaterial } from '../methods/ldpm/material/parameters';
import { levelSetMaterials } from '../methods/level-set/material/parameters';
import { real, variant } from '../schema/parameters';
import { damageMaterials } from './damage-materials';
import { discreteMaterials } from './discrete-materials';
import { elasticity, EXPONENTIAL, fractureEnergy, LINEAR, SOFTENING, tensileStrength } from './parameters';

export const materialSchema = z
  .discriminatedUnion('type', [
    ...damageMaterials,
    variant('elastic', { title: 'Elastic', description: 'Linear and isotropic; it never cracks.' }, elasticity),
    ldpmMaterial,
    variant(
      'cohesive',
      { title: 'Cohesive interface', description: 'A bond that opens and slides, and resists closing by a penalty.' },
      {
        penaltyStiffness: real({
          title: 'Penalty stiffness',
          description: 'The stiffness before cracking and in contact; a few times E over the element size.',
          symbol: 'Kp',
          quantity: 'stressPerLength',
          above: 0,
          initial: 500000,
          plausible: [1, 1e8],
        }),
        tensileStrength,
        shearRatio: real({
          title: 'Shear ratio',
          description: 'Shear strength over tensile strength.',
          symbol: 'α',
          quantity: 'ratio',
          above: 0,
        }).default(1),
        softening: z
          .discriminatedUnion('type', [
            variant('exponential', EXPONENTIAL, { fractureEnergy }),
            variant('linear', LINEAR, { fractureEnergy }),
          ])
          .meta(SOFTENING),
      },
    ),
    ...discreteMaterials,
    crystalMaterial,
    ...coupledMaterials,
    ...levelSetMaterials,
  ])
  .meta({ title: 'Material', description: 'A law and its parameters.' });

export type Material = z.output<typeof materialSchema>;
export type MaterialOf<Type extends Material['type']> = Extract<Material, { type: Type }>;
export type DamageMaterial = MaterialOf<'isotropic-damage'>;
export type InterfaceMaterial = MaterialOf<'cohesive' | 'joint'>;
type OwnMaterial = z.output<(typeof levelSetMaterials | typeof coupledMaterials)[number]>;
export type BulkMaterial = Exclude<
  Material,
  InterfaceMaterial | { type: 'cubic-crystal' | 'ldpm' | OwnMaterial['type'] }
>;
export type NonlocalSettings = Extract<DamageMaterial['regularization'], { type: 'nonlocal' }>;

export function isForInterfaces(material: Material): material is InterfaceMaterial {
  return material.type === 'cohesive' || material.type === 'joint';
}
