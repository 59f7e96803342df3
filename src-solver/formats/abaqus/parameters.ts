/** The parameters of the keywords that are read. Any of them may be abbreviated, as long as it stays distinct. */
const KNOWN: Record<string, string | undefined> = {
  NODE: 'NSET SYSTEM INPUT',
  ELEMENT: 'TYPE ELSET INPUT',
  NSET: 'NSET ELSET GENERATE INSTANCE INTERNAL UNSORTED',
  ELSET: 'ELSET GENERATE INSTANCE INTERNAL UNSORTED',
  PART: 'NAME',
  INSTANCE: 'NAME PART',
  INCLUDE: 'INPUT',
  SURFACE: 'NAME TYPE INTERNAL TRIM',
  TIE: 'NAME ADJUST POSITIONTOLERANCE TYPE NOROTATION NOTHICKNESS',
  EQUATION: 'INPUT',
  MATERIAL: 'NAME',
  ELASTIC: 'TYPE MODULI',
  SOLIDSECTION: 'ELSET MATERIAL ORIENTATION CONTROLS',
  COHESIVESECTION: 'ELSET MATERIAL RESPONSE CONTROLS ORIENTATION STACKDIRECTION THICKNESS',
  BOUNDARY: 'OP TYPE AMPLITUDE',
  CLOAD: 'OP AMPLITUDE',
  DSLOAD: 'OP AMPLITUDE',
};

export function fullParameter(keyword: string, given: string): string {
  const names = KNOWN[keyword]?.split(' ').filter((name) => name.startsWith(given)) ?? [];
  return names.length === 1 ? names[0] : given;
}

export function unknownParameters(keyword: string, given: Iterable<string>): string[] {
  const names = KNOWN[keyword]?.split(' ');
  return names ? [...given].filter((name) => !names.includes(name)) : [];
}
