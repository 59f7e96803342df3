/** Takes grains and meshes from one unit and origin to another. */
import type { GrainSection, Mesostructure } from '../geometry/aggregates/mesostructure';
import { AXES, GRAIN_SIZE, RADII } from '../geometry/ellipsoid';
import type { Point2 } from '../geometry/plane';
import type { Mesh, PeriodicCell } from './mesh';

export interface FrameChange {
  length(value: number): number;
  coordinate(value: number, axis: number): number;
}

export function moveGrains(mesostructure: Mesostructure, { length, coordinate }: FrameChange): Mesostructure {
  const { grains, sections, outlines, polyhedra, pores, sieveCurve } = mesostructure;
  const place = ([x, y]: Point2): Point2 => [coordinate(x, 0), coordinate(y, 1)];
  const stretch = ([x, y]: Point2): Point2 => [length(x), length(y)];
  const moveValues = (values: Float64Array): Float64Array =>
    values.map((value, index) => {
      const slot = index % GRAIN_SIZE;
      return slot < RADII ? coordinate(value, slot) : slot < AXES ? length(value) : value;
    });
  const moveSection = (section: GrainSection): GrainSection => {
    if ('outline' in section) return { outline: section.outline.map(place) };
    const { centre, first, second } = section.ellipse;
    return { ellipse: { centre: place(centre), first: stretch(first), second: stretch(second) } };
  };
  return {
    ...mesostructure,
    grains: moveValues(grains),
    sections: sections.map(moveSection),
    sieveCurve: sieveCurve.map(([size, passing]) => [length(size), passing]),
    ...(outlines && { outlines: outlines.map((outline) => outline?.map(place)) }),
    ...(polyhedra && {
      polyhedra: polyhedra.map((one) => one && { ...one, vertices: one.vertices.map((at) => at.map(coordinate)) }),
    }),
    ...(pores && { pores: { ...pores, grains: moveValues(pores.grains), sections: pores.sections.map(moveSection) } }),
  };
}

/** A periodic cell has an origin of its own. */
function moveCell({ size, centres, radii, placements }: PeriodicCell, change: FrameChange): PeriodicCell {
  const { length, coordinate } = change;
  const placed = placements?.map((value, index) => (index % 12 < 3 ? coordinate(value, index % 12) : value));
  return {
    size: size.map(length),
    centres: centres.map(length),
    radii: radii.map(length),
    ...(placed && { placements: placed }),
  };
}

export function moveMesh(mesh: Mesh, change: FrameChange): Mesh {
  const { length, coordinate } = change;
  const { dual, drawnAs, periodicCell } = mesh;
  return {
    ...mesh,
    coordinates: mesh.coordinates.map((value, index) => coordinate(value, index % 3)),
    ...(dual?.type === 'particles' && { dual: { ...dual, radii: dual.radii.map(length) } }),
    ...(drawnAs?.type === 'spheres' && {
      drawnAs: { ...drawnAs, radius: length(drawnAs.radius), reach: length(drawnAs.reach) },
    }),
    ...(periodicCell && { periodicCell: moveCell(periodicCell, change) }),
  };
}
