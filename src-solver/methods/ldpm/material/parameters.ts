import type * as z from 'zod';
import { elasticity } from '../../../materials/parameters';
import { choice, real, variant, type NumberDeclaration } from '../../../schema/parameters';
import { convertUnits, unitLabel, type Quantity, type UnitSystem } from '../../../schema/units';

type Declaration = Omit<NumberDeclaration, 'title' | 'symbol' | 'description' | 'initial'> & {
  /** Whether it is needed where no preset is named. The others fall back on the preset's value. */
  isEssential?: boolean;
};

const declare = (title: string, symbol: string, preset: number, description: string, rest: Declaration) =>
  ({ title, symbol, preset, description, ...rest }) as const;
const ratio = { quantity: 'ratio', atLeast: 0 } as const;
const essential = (quantity: Quantity): Declaration => ({ quantity, above: 0, isEssential: true });

/** With the values, in N-mm, of the comparison of seven codes by Lale et al. (arXiv:2603.13190). */
const PARAMETERS = {
  density: declare('Density', 'ρ', 2.338e-9, 'Mass per volume.', {
    ...essential('density'),
    plausible: [1e-10, 2.5e-8],
  }),
  normalModulus: declare('Normal modulus', 'E0', 60273, 'The stiffness of a facet; E / (1 − 2ν).', {
    ...essential('stress'),
    plausible: [100, 1.2e6],
  }),
  shearCoupling: declare('Shear coupling', 'α', 0.25, 'Shear over normal stiffness; (1 − 4ν) / (1 + ν).', {
    quantity: 'ratio',
    above: 0,
  }),
  tensileStrength: declare('Tensile strength', 'σt', 3.44, 'Of a facet.', {
    ...essential('stress'),
    plausible: [0.01, 500],
  }),
  characteristicLength: declare(
    'Characteristic length',
    'ℓt',
    500,
    '2 E0 Gt / σt², above every edge.',
    essential('length'),
  ),
  shearRatio: declare('Shear ratio', 'rst', 2.6, 'Cohesion over tensile strength.', essential('ratio')),
  softeningExponent: declare('Softening exponent', 'nt', 0.4, 'How soon softening fades as shear takes over.', ratio),
  reloading: declare('Reloading', 'kt', 0, '0 gives the widest loops in cyclic tension, and 1 none.', {
    ...ratio,
    atMost: 1,
  }),
  yieldStress: declare('Yield stress', 'σc0', 150, 'The compression at which pores collapse.', {
    ...essential('stress'),
    plausible: [1, 5000],
  }),
  hardeningRatio: declare('Hardening', 'Hc0/E0', 0.4, 'The slope while pores collapse.', ratio),
  finalHardeningRatio: declare('Final hardening', 'Hc1/E0', 0.1, 'That slope under a large deviatoric strain.', ratio),
  rehardeningRatio: declare('Rehardening', 'κc0', 4, 'The strain at which it starts, over that of yield.', {
    ...ratio,
    atLeast: 1,
  }),
  deviatoricThreshold: declare('Deviatoric threshold', 'κc1', 1, 'The ratio εD / εV at which hardening fades.', ratio),
  deviatoricDecay: declare('Deviatoric decay', 'κc2', 5, 'How fast it fades beyond.', ratio),
  deviatoricCoupling: declare('Deviatoric coupling', 'β', 0, 'The fraction of εD in the strain that compacts.', {
    ...ratio,
    atMost: 1,
  }),
  densifiedRatio: declare('Densified modulus', 'Ed/E0', 1, 'The stiffness beyond the yield stress.', {
    ...ratio,
    atLeast: 1,
  }),
  initialFriction: declare('Initial friction', 'μ0', 0.4, 'Under slight compression.', ratio),
  finalFriction: declare('Final friction', 'μ∞', 0, 'Under great compression.', ratio),
  transitionStress: declare('Transition stress', 'σN0', 600, 'Where one friction gives way to the other.', {
    quantity: 'stress',
    above: 0,
  }),
};

type Name = keyof typeof PARAMETERS;
const NAMES = Object.keys(PARAMETERS) as Name[];

export type LdpmParameters = Record<Name, number>;

function schemaOf(name: Name): z.ZodOptional<z.ZodNumber> {
  const { preset, isEssential, description, ...rest } = PARAMETERS[name];
  const value = `${preset} ${unitLabel(rest.quantity, 'N-mm')}`.trim();
  const fallback = `${isEssential ? 'The preset has' : 'By default'} ${value}.`;
  return real({ ...rest, description: `${description} ${fallback}`, initial: preset }).optional();
}

export const parameters = variant(
  'ldpm',
  { title: 'LDPM facets', description: 'Fracture, pore collapse and friction between particles, for the method LDPM.' },
  {
    preset: choice(
      ['lale-2026'],
      'Preset',
      'Gives the keys that are left out: a concrete of 48 MPa with particles of 6–12 mm, from Lale et al.',
    ).optional(),
    youngsModulus: elasticity.youngsModulus.meta({ description: 'Of the concrete, in place of E0.' }).optional(),
    poissonRatio: real({
      title: 'Poisson’s ratio',
      description: 'Of the concrete, in place of α. The model cannot reach 0.25.',
      symbol: 'ν',
      quantity: 'ratio',
      above: -1,
      below: 0.25,
      initial: 0.18,
    }).optional(),
    ...(Object.fromEntries(NAMES.map((name) => [name, schemaOf(name)])) as Record<Name, z.ZodOptional<z.ZodNumber>>),
  },
).meta({ initial: { type: 'ldpm', preset: 'lale-2026' } });

export type LdpmMaterial = z.output<typeof parameters>;

/** The keys that a material without a preset still lacks. */
export function missingParameters(material: LdpmMaterial): Name[] {
  const isGiven = (name: Name): boolean =>
    (material[name] ?? (name === 'normalModulus' ? material.youngsModulus : undefined)) !== undefined;
  return material.preset ? [] : NAMES.filter((name) => PARAMETERS[name].isEssential && !isGiven(name));
}

/** E and ν are converted by Cusatis et al. (2011), Eqs. 15 and 16. */
export function resolveParameters(material: LdpmMaterial, units: UnitSystem): LdpmParameters {
  const valueOf = (name: Name): number =>
    material[name] ?? convertUnits(PARAMETERS[name].preset, PARAMETERS[name].quantity, 'N-mm', units);
  const resolved = Object.fromEntries(NAMES.map((name) => [name, valueOf(name)])) as LdpmParameters;
  const { youngsModulus, poissonRatio } = material;
  if (poissonRatio !== undefined) resolved.shearCoupling = (1 - 4 * poissonRatio) / (1 + poissonRatio);
  const alpha = resolved.shearCoupling;
  if (youngsModulus !== undefined) resolved.normalModulus = (youngsModulus * (4 + alpha)) / (2 + 3 * alpha);
  return resolved;
}
