/** Half-edge h belongs to triangle ⌊h / 3⌋ and starts at its corner h mod 3. */
export const next = (h: number): number => (h % 3 === 2 ? h - 2 : h + 1);
export const previous = (h: number): number => (h % 3 === 0 ? h + 2 : h - 1);
export const triangleOf = (h: number): number => (h / 3) | 0;
