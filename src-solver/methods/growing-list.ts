import { phantomNodes } from './phantom-nodes';
import { shiftedFracture } from './shifted-fracture';

export const GROWING_METHODS = [phantomNodes, shiftedFracture] as const;
