import type { Kernel } from '../../math/workers';
import { POINT_KERNEL } from './point-kernel';

export const LEVEL_SET_KERNELS: Kernel[] = [POINT_KERNEL];
