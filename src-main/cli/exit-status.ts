export const EXIT = { done: 0, internalError: 1, badInput: 2, stoppedEarly: 3 } as const;
