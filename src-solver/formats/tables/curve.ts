/** A measured curve, from the columns of a table. The renderer imports this for its preview. */
import { InputError, refuseFile, type Finding } from '../../schema/errors';
import type { Comparison } from '../../schema/sections/comparisons';
import { unitFactor, unitSpellings, type Quantity, type UnitSystem } from '../../schema/units';
import { standardUnit } from './cells';
import { chooseBlock, findColumn, numbersOf, type Block, type Column, type Table } from './table';

/** In the project's units. Null marks a gap. */
export interface TestCurve {
  x: number[];
  line?: (number | null)[];
  band?: { lower: (number | null)[]; upper: (number | null)[] };
  notes: Finding[];
}

/** What the column's values are multiplied by. `given` overrides the unit that the file states. */
export function factorOf(
  column: Column,
  given: string | undefined,
  quantity: Quantity,
  units: UnitSystem,
  file: string,
): number {
  const unit = given ?? column.unit;
  const factor = unit === undefined ? undefined : unitFactor(standardUnit(unit), quantity, units);
  if (factor !== undefined) return factor;
  const problem = `the column "${column.name}" ${unit === undefined ? 'has no unit' : `is in ${unit}, which is no ${quantity}`}`;
  const isPerSize = unit === '-' || unitFactor(unit ?? '', 'stress', units) !== undefined;
  const remedy = isPerSize
    ? 'Convert it by a factor: the area in mm² for a stress, the gauge length in mm for a strain'
    : `Give its unit: ${unitSpellings(quantity).join(', ')}`;
  refuseFile(file, problem, remedy);
}

function chosenRows(block: Block, { where }: Comparison, file: string): number[] {
  const rows = block.lines.map((_, row) => row);
  if (!where) return rows;
  const { texts, values, name } = findColumn(block, where.column, file);
  const labels = texts ?? Array.from(values, String);
  const chosen = rows.filter((row) => labels[row] === where.equals);
  if (chosen.length > 0) return chosen;
  const remedy = `Use one of: ${[...new Set(labels)].slice(0, 24).join(', ')}`;
  refuseFile(file, `no row has "${where.equals}" in the column "${name}"`, remedy);
}

export function extractCurve(
  table: Table,
  comparison: Comparison,
  quantities: { x: Quantity; y: Quantity },
  units: UnitSystem,
): TestCurve {
  const { file } = table;
  const block = chooseBlock(table, comparison.block);
  const read = (axis: 'x' | 'y', name: string): { values: Float64Array; scale: number } => {
    const { unit, factor, flipSign } = comparison[axis];
    const column = findColumn(block, name, file);
    const values = numbersOf(column, file).map((value) => (flipSign ? -value : value));
    const scale =
      factor === undefined
        ? factorOf(column, unit, quantities[axis], units, file)
        : factor * factorOf(column, quantities[axis] === 'force' ? 'N' : 'mm', quantities[axis], units, file);
    return { values, scale };
  };
  const { column, lower, upper } = comparison.y;
  const { from = -Infinity, to = Infinity } = comparison.x;
  const across = read('x', comparison.x.column);
  const upwards = [column, lower, upper].map((name) => (name === undefined ? undefined : read('y', name)));
  const rows = chosenRows(block, comparison, file).filter(
    (row) => !(across.values[row] < from || across.values[row] > to),
  );
  const isUsable = (row: number): boolean =>
    !Number.isNaN(across.values[row]) && upwards.some((y) => y && !Number.isNaN(y.values[row]));
  const kept = rows.filter(isUsable);
  /** The first of `all` gives the zero, so that a band keeps its width. */
  const placed = (axis: 'x' | 'y', all: (typeof across | undefined)[]): (Float64Array | undefined)[] => {
    const { zero, offset = 0 } = comparison[axis];
    const first = all.find((one) => one && !Number.isNaN(one.values[kept[0]]));
    const start = zero && first ? first.scale * first.values[kept[0]] : 0;
    return all.map((one) => one?.values.map((value) => one.scale * (value + offset) - start + 0));
  };
  const [x = across.values] = placed('x', [across]);
  const ys = placed('y', upwards);
  if (kept.length < 2)
    throw new InputError({
      file,
      line: block.lines[0],
      problem: 'fewer than two rows have both values',
      remedy: 'Check the block, the columns and any limits',
    });
  const notes = [...table.notes];
  if (kept.length < rows.length) {
    const line = block.lines[rows.find((row) => !isUsable(row)) ?? 0];
    const problem = `${rows.length - kept.length} of ${rows.length} rows lack a value, and are left out`;
    notes.push({ file, line, problem, remedy: 'Fill them in if they matter' });
  }
  const [line, low, high] = ys.map((y) => y && kept.map((row) => (Number.isNaN(y[row]) ? null : y[row])));
  return { x: kept.map((row) => x[row]), line, band: low && high && { lower: low, upper: high }, notes };
}
