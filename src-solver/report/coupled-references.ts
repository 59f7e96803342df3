export const COUPLED_REFERENCES: Record<string, string[]> = {};
