/** Single elements with cuts that are placed by hand. */
import { unit } from '../../src-solver/geometry/space';
import { dot } from '../../src-solver/math/vectors';
import { cracking } from './cracks';
import { plate, prepare } from './models';

export const OPENING = { type: 'exponential', tensileStrength: 3, fractureEnergy: 0.1 };
export const line = (x, y, ...normal) => ({ point: [x, y, 0], normal: unit(normal) });

export function forcesOf(system, u) {
  const force = new Float64Array(u.length);
  system.evaluate(u, force);
  return force;
}

/** A square of side 10 with these cuts. */
export function square(method, cuts, material = cracking(OPENING), reshape) {
  const mesh = { type: 'structured', element: 'quad4', divisions: [1, 1] };
  const document = plate({
    geometry: { type: 'rectangle', size: [10, 10] },
    mesh,
    method: { type: method },
    materials: { body: material },
  });
  const { system } = prepare(document, { reshape });
  if (cuts) system.zone.place([{ element: 0, cuts, strengthFactor: 1 }]);
  const moved = (displace) =>
    Float64Array.from([0, 1, 2, 3].flatMap((node) => displace(...system.mesh.coordinates.subarray(3 * node))));
  return { system, moved, energyOf: (displace) => dot(moved(displace), forcesOf(system, moved(displace))) / 2 };
}
