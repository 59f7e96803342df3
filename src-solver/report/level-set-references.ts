export const LEVEL_SET_REFERENCES: Record<string, string[]> = {};
