export const GROWING_REFERENCES: Record<string, string[]> = {};
