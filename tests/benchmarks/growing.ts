export const GROWING = {};
