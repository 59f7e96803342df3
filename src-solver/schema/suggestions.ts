import { closest, distance } from 'fastest-levenshtein';

const MOST_LISTED = 24;

/** The remedy for a name that is not among those known. */
export function suggestName(given: string, known: readonly string[]): string {
  if (known.length === 0) return 'None is defined yet: add one first';
  const nearest = known.find((name) => name.toLowerCase() === given.toLowerCase()) ?? closest(given, [...known]);
  const isClose = distance(given.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, given.length / 3);
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  return `${isClose ? `Did you mean "${nearest}"? ` : ''}Use one of: ${listed}`;
}
