export const COUPLED = {};
