export const LEVEL_SET_METHODS = [] as const;
