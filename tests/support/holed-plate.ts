import { elastic, HELD_LEFT, plate, stage } from './models';

/** A square plate of side `side` with a hole of radius 1 in its middle, under a unit tension along x. */
export function holedPlate(element, rimSize, side = 40, steps = 1) {
  const vertices = [
    [0, 0],
    [side, 0],
    [side, side],
    [0, side],
  ];
  return plate({
    geometry: { type: 'polygon', vertices, holes: [{ type: 'circle', centre: [side / 2, side / 2], radius: 1 }] },
    mesh: { type: 'triangles', element, size: side / 8, refinements: [{ on: 'hole1', size: rimSize }], growth: 0.2 },
    materials: { body: elastic() },
    stages: [stage(HELD_LEFT, { type: 'displacement', steps }, { loads: [{ type: 'traction', on: 'xmax', x: 1 }] })],
  });
}

/** Along the line through the hole at right angles to the load, at a distance from its centre. */
export const kirsch = (radius) => 1 + 0.5 / radius ** 2 + 1.5 / radius ** 4;
