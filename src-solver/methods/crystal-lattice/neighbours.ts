import { boundsOfNodes } from '../../mesh/mesh';
import type { UnitCell } from './unit-cell';

/**
 * For each particle and each bond of the cell, the particle at its far end. A missing one is the particle itself,
 * so that loops need no test: such a bond never stretches, and its forces cancel.
 */
export function findNeighbours(coordinates: Float64Array, { crystal, edge, bonds }: UnitCell): Int32Array {
  const sites = new Float64Array(coordinates.length);
  for (let k = 0; k < 3; k++) {
    const [x, y, z] = crystal.axes[k];
    const origin = x * coordinates[0] + y * coordinates[1] + z * coordinates[2];
    for (let at = 0; at < sites.length; at += 3)
      sites[at + k] = Math.floor(
        0.5 + (2 * (x * coordinates[at] + y * coordinates[at + 1] + z * coordinates[at + 2] - origin)) / edge,
      );
  }
  const { min, max } = boundsOfNodes(sites);
  // With a margin as wide as the longest bond.
  const [columns, rows, layers] = min.map((low, k) => max[k] - low + 5);
  const slotOf = (i: number, j: number, k: number): number => i + columns * (j + rows * k);
  const first = slotOf(min[0] - 2, min[1] - 2, min[2] - 2);
  const slots = new Int32Array(sites.length / 3);
  const occupants = new Int32Array(columns * rows * layers).fill(-1);
  for (let particle = 0; particle < slots.length; particle++) {
    slots[particle] = slotOf(sites[3 * particle], sites[3 * particle + 1], sites[3 * particle + 2]) - first;
    occupants[slots[particle]] = particle;
  }
  const strides = Int32Array.from(bonds, ({ step: [i, j, k] }) => slotOf(i, j, k));
  const neighbours = new Int32Array(slots.length * bonds.length);
  for (let particle = 0, at = 0; particle < slots.length; particle++) {
    for (let bond = 0; bond < strides.length; bond++) {
      const other = occupants[slots[particle] + strides[bond]];
      neighbours[at++] = other < 0 ? particle : other;
    }
  }
  return neighbours;
}

/** For each particle, bit 2b is set if it has bond b forwards, and the next if it has it backwards. */
export function bondMasks(neighbours: Int32Array, bonds: number): Int32Array {
  const masks = new Int32Array(neighbours.length / bonds);
  for (let particle = 0, at = 0; particle < masks.length; particle++) {
    for (let bond = 0; bond < bonds; bond++, at++) {
      if (neighbours[at] === particle) continue;
      masks[particle] |= 1 << (2 * bond);
      masks[neighbours[at]] |= 2 << (2 * bond);
    }
  }
  return masks;
}

/** The bonds of a mask, each with the way that it points. */
export function bondsOfMask(
  { bonds }: UnitCell,
  mask: number,
): { direction: number[]; length: number; shell: number }[] {
  return bonds.flatMap((bond, index) =>
    [1, -1]
      .filter((_, side) => mask & (1 << (2 * index + side)))
      .map((sign) => ({ ...bond, direction: bond.direction.map((value) => sign * value) })),
  );
}

/** Few masks occur, so what follows from one is worked out once. */
export function byMask<T>(compute: (mask: number) => T): (mask: number) => T {
  const known = new Map<number, T>();
  return (mask) => known.get(mask) ?? (known.set(mask, compute(mask)).get(mask) as T);
}

/** The 3 × 3 stiffness of a particle whose neighbours are held. */
export function ownStiffness(cell: UnitCell, mask: number): Float64Array {
  const bonds = bondsOfMask(cell, mask);
  const vectors = [0, 1].flatMap((shell) => {
    const own = bonds.filter((bond) => bond.shell === shell).map(({ direction }) => direction);
    const total = [0, 1, 2].map((axis) => own.reduce((sum, direction) => sum + direction[axis], 0));
    const weight = cell.axial[shell] + cell.manyBody / 4;
    return [...own.map((vector) => ({ vector, weight })), { vector: total, weight: cell.manyBody / 4 }];
  });
  return new Float64Array(9).map((_, at) =>
    vectors.reduce((sum, { vector, weight }) => sum + weight * vector[at % 3] * vector[Math.floor(at / 3)], 0),
  );
}
