import type { CrackLawSettings, LawSettings } from '../../project/sections/traction-laws';
import { mohrCoulombSurface, slipSurface, tensileSurface, type BandSurface } from './band-surfaces';
import { ExponentialCurve, PiecewiseLinearCurve } from './curves';
import { DamageLaw } from './damage-law';
import type { CrackLaw, TractionLaw } from './law';
import { MasonrySurface } from './masonry-surface';
import { PlasticLaw } from './return-mapping';
import { RockSurface } from './rock-surface';

const bandLaw = (surface: BandSurface): CrackLaw => Object.assign(new PlasticLaw(surface), { onset: surface.onset });

export function createCrackLaw(settings: CrackLawSettings): CrackLaw {
  if (settings.type === 'slip') return bandLaw(slipSurface(settings));
  if (settings.type === 'mohr-coulomb') return bandLaw(mohrCoulombSurface(settings));
  if (settings.type === 'tensile') return bandLaw(tensileSurface(settings));
  const {
    tensileStrength,
    fractureEnergy,
    shearStrength = tensileStrength,
    shearFractureEnergy = fractureEnergy,
  } = settings;
  if (settings.type === 'piecewise-linear') {
    return new DamageLaw(
      new PiecewiseLinearCurve(tensileStrength, fractureEnergy, settings.kink),
      new PiecewiseLinearCurve(shearStrength, shearFractureEnergy, settings.kink),
      settings.mixedMode,
    );
  }
  const { steps, startUp, floor } = settings;
  const shearSteps = steps.map((step) => ({
    ...step,
    fractureEnergy: (step.fractureEnergy * shearFractureEnergy) / fractureEnergy,
  }));
  return new DamageLaw(
    new ExponentialCurve(tensileStrength, fractureEnergy, steps, startUp, floor),
    new ExponentialCurve(shearStrength, shearFractureEnergy, shearSteps, startUp, floor),
    false,
  );
}

export function createTractionLaw(settings: LawSettings): TractionLaw {
  if (settings.type === 'masonry') return new PlasticLaw(new MasonrySurface(settings));
  if (settings.type === 'rock') return new PlasticLaw(new RockSurface(settings));
  return createCrackLaw(settings);
}
