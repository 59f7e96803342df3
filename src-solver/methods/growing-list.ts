export const GROWING_METHODS = [] as const;
