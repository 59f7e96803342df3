export const ENRICHED = {};
