import { coupledParticles } from './coupled/full';
import { homogenisedParticles } from './coupled/homogenised';
import { periodicCell } from './coupled/periodic-cell';

export const COUPLED_METHODS = [coupledParticles, homogenisedParticles, periodicCell] as const;
