export const LEVEL_SET = {};
