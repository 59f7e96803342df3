import { coupledParticles } from './coupled/full';
import { homogenisedParticles } from './coupled/homogenised';

export const COUPLED_METHODS = [coupledParticles, homogenisedParticles] as const;
