import { thickLevelSet } from './level-set';

export const LEVEL_SET_METHODS = [thickLevelSet] as const;
