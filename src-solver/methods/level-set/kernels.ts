import type { Kernel } from '../../math/workers';

export const LEVEL_SET_KERNELS: Kernel[] = [];
