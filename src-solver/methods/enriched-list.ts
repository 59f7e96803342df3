export const ENRICHED_METHODS = [] as const;
