export const ENRICHED_REFERENCES: Record<string, string[]> = {};
