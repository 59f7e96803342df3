/** Which column of a laboratory's table goes with which monitor. */

const MEANINGS = [
  /cmod|ctod|cod\b|crack|mouth|opening|riss/i,
  /defl|durchbieg|fl[eè]che|flecha|sag/i,
  /elong|stretch|extens|verl[äa]ng/i,
  /short|stauch/i,
  /displ|travel|stroke|weg|lvdt/i,
];
/** A set point is what the machine was told, not what it measured. */
const SET_POINT = /soll|command|set.?point/i;

/** Of equally fitting pairs, the first column and the first monitor. */
export function pairByName<Column extends { name: string }>(
  columns: Column[],
  monitors: string[],
): { column?: Column; monitor?: string } {
  const isOpening = (name: string): boolean => MEANINGS[0].test(name);
  function fitOf({ name }: Column, monitor: string): number {
    const isNamed = name.toLowerCase().includes(monitor.toLowerCase()) && monitor.length > 1;
    const isAlike = MEANINGS.some((words) => words.test(name) && words.test(monitor));
    // A travel is no crack opening, whatever else it is called.
    const conflicts = MEANINGS.some((words) => words.test(name)) && isOpening(name) !== isOpening(monitor);
    return 2 * Number(isNamed) + Number(isAlike) - Number(conflicts) - 4 * Number(SET_POINT.test(name));
  }
  const pairs = columns.flatMap((column) =>
    monitors.map((monitor) => ({ column, monitor, fit: fitOf(column, monitor) })),
  );
  return pairs.sort((a, b) => b.fit - a.fit)[0] ?? { column: columns[0], monitor: monitors[0] };
}
