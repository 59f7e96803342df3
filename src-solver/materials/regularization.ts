/** What makes a smeared crack independent of the element size. */
import type * as z from 'zod';
import { choice, flag, real, size, variant } from '../schema/parameters';

export const crackBand = variant(
  'crack-band',
  { title: 'Crack band', description: 'Each element softens so that a crack through it dissipates Gf.' },
  {},
);

const widthFactor = real({
  title: 'Width factor',
  description: 'The energy per volume is Gf / (β R). Leave it out, and β is calibrated so that a crack dissipates Gf.',
  symbol: 'β',
  quantity: 'ratio',
  above: 0,
  initial: 1.76,
}).optional();

export const NONLOCAL = {
  title: 'Nonlocal',
  description: 'Damage follows an average over a radius, and so has a width of its own.',
};
export const averaging = {
  radius: size('Radius', 'How far the average reaches; keep elements under half of it.', 4).meta({ symbol: 'R' }),
  weight: choice(
    ['bell', 'gauss'],
    'Weight',
    'bell is (1 − r²/R²)²; gauss is exp(−r²/2l²) with l = R/3, cut off at R.',
  ).default('bell'),
  acrossNotches: flag(
    'Across notches',
    'Let the average reach across notches, grains and other materials with the same nonlocal settings.',
  ).default(false),
  widthFactor,
};
export const AVERAGED = ['Averaged', 'The quantity that is averaged.'] as const;

export const gradient = variant(
  'gradient',
  {
    title: 'Implicit gradient',
    description: 'Damage follows the equivalent strain smoothed by ē − c ∇²ē = e, with c = R² / 14.',
  },
  {
    radius: size('Radius', 'That of the bell which smooths as much; keep elements under a quarter of it.', 4).meta({
      symbol: 'R',
    }),
    acrossMaterials: flag(
      'Across materials',
      'Smooth together with other materials that have the same settings.',
    ).default(false),
    widthFactor,
  },
);

export const REGULARIZATION = {
  title: 'Regularisation',
  description: 'What makes the result independent of the element size.',
};
export const BY_CRACK_BAND = { type: 'crack-band' } as const;

export const nonlocal = variant('nonlocal', NONLOCAL, {
  ...averaging,
  averaged: choice(['equivalent-strain', 'strain', 'displacement'], ...AVERAGED).default('equivalent-strain'),
});

export type NonlocalSettings = z.output<typeof nonlocal>;
export type Regularization = z.output<typeof crackBand | typeof nonlocal | typeof gradient>;
/** As a material has it: one that averages a tensor of its own offers no choice of `averaged`. */
export type DeclaredRegularization = Regularization | Omit<NonlocalSettings, 'averaged'>;

/** A tensor of a law's own is averaged at points, as strains are. */
export function regularizationOf({ regularization }: { regularization: DeclaredRegularization }): Regularization {
  return regularization.type === 'nonlocal' ? { averaged: 'strain', ...regularization } : regularization;
}

/** β of the bell with exponential softening, from which a calibration starts. */
export const USUAL_WIDTH_FACTOR = 1.76;

/** The width β R over which a law spreads Gf (Eckardt 3.65); none for a crack band, whose width is its element's. */
export function smearedWidth(regularization: DeclaredRegularization): number | undefined {
  return regularization.type === 'crack-band'
    ? undefined
    : (regularization.widthFactor ?? USUAL_WIDTH_FACTOR) * regularization.radius;
}
