/** The fluid in a saturated body: what it is, what a stage prescribes for it, and how it is monitored. */
import * as z from 'zod';
import { choice, real, variant } from '../parameters';
import { convertUnits, type UnitSystem } from '../units';
import { historySchema } from './histories';
import { target } from './selection';

const WATER = { density: 1e-9, viscosity: 8.9e-10, bulkModulus: 2150 };

export const fluidSchema = z
  .strictObject({
    density: real({
      title: 'Density',
      description: 'At the reference pressure. By default water’s, 1000 kg/m³.',
      symbol: 'ρw',
      quantity: 'density',
      above: 0,
      initial: WATER.density,
      plausible: [1e-13, 2e-8],
    }).optional(),
    viscosity: real({
      title: 'Viscosity',
      description: 'The dynamic viscosity. By default water’s, 0.00089 Pa·s.',
      symbol: 'μ',
      quantity: 'viscosity',
      above: 0,
      initial: WATER.viscosity,
      plausible: [1e-12, 1e-5],
    }).optional(),
    bulkModulus: real({
      title: 'Bulk modulus',
      description: 'It sets how much more a crack holds under pressure. By default water’s, 2.15 GPa.',
      symbol: 'Kw',
      quantity: 'stress',
      above: 0,
      initial: WATER.bulkModulus,
      plausible: [0.05, 1e5],
    }).optional(),
    referencePressure: real({
      title: 'Reference pressure',
      description: 'The pressure at which the fluid has its density.',
      symbol: 'p0',
      quantity: 'stress',
    }).default(0),
  })
  .meta({ title: 'Fluid', description: 'What fills the pores and cracks. By default water.' });

export type Fluid = Required<z.output<typeof fluidSchema>>;

export function resolveFluid(given: z.output<typeof fluidSchema>, units: UnitSystem): Fluid {
  return {
    density: given.density ?? convertUnits(WATER.density, 'density', 'N-mm', units),
    viscosity: given.viscosity ?? convertUnits(WATER.viscosity, 'viscosity', 'N-mm', units),
    bulkModulus: given.bulkModulus ?? convertUnits(WATER.bulkModulus, 'stress', 'N-mm', units),
    referencePressure: given.referencePressure,
  };
}

const history = historySchema.optional();

export const fluidConditionSchema = z
  .discriminatedUnion('type', [
    variant(
      'pore-pressure',
      {
        title: 'Pore pressure',
        description: 'It acts in the pores only. Add a pressure load where the fluid pushes too.',
      },
      {
        on: target('On', 'The surface, elements or nodes where the pressure is known.'),
        value: real({ title: 'Pressure', description: '0 lets the place drain.', quantity: 'stress', initial: 1 }),
        history,
      },
    ),
    variant(
      'flux',
      { title: 'Flux', description: 'Fluid that is pumped in through a surface.' },
      {
        on: target('On', 'The faces that it passes.'),
        value: real({
          title: 'Flux',
          description: 'Mass per area and time, positive into the body.',
          quantity: 'massFlux',
          initial: 1e-14,
        }),
        history,
      },
    ),
    variant(
      'source',
      { title: 'Source', description: 'Fluid that appears within the body.' },
      {
        on: target('On', 'The elements that receive it.'),
        value: real({
          title: 'Source',
          description: 'Mass per volume and time.',
          quantity: 'massSource',
          initial: 1e-16,
        }),
        history,
      },
    ),
    variant(
      'sealed',
      { title: 'Sealed', description: 'Lets go of a pore pressure that an earlier stage prescribed.' },
      { on: target('On', 'Where the pressure is free again.') },
    ),
  ])
  .meta({ title: 'Fluid condition' });

export const fluidMonitors = [
  variant(
    'pore-pressure',
    { title: 'Pore pressure', description: 'Its mean over some elements, or else a surface, or else nodes.' },
    { on: target('On', 'Where it is read.') },
  ),
  variant(
    'flow',
    { title: 'Flow', description: 'The mass of fluid per time that is supplied at a place, or leaks from it.' },
    {
      on: target('On', 'A place with a pore pressure, a flux or a source.'),
      sense: choice(['out', 'in'], 'Sense', 'Whether flow out of the body or into it counts as positive.').default(
        'out',
      ),
    },
  ),
] as const;
