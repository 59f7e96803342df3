import type { Kernel } from '../../math/workers';

export const COUPLED_KERNELS: Kernel[] = [];
