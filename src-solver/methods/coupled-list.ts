export const COUPLED_METHODS = [] as const;
