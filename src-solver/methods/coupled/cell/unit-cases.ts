/** The unit cases of a periodic cell, and what is drawn of each: a strain, and apart from it a gradient of pressure. */
import { TENSOR_AXES } from '../../../math/tensors';
import { addScaled } from '../../../math/vectors';
import type { Field } from '../../../mesh/field';
import { nodeCount, type Mesh } from '../../../mesh/mesh';
import { cellFields } from '../../../model/cell-fields';
import { displacementField, stressField } from '../../../model/elastic/fields';
import { contactValues, fluxesOf } from '../lattice/network-fields';
import type { IntactCell } from './cell-design';
import type { CellFlow } from './cell-flow';
import type { CellSystem } from './cell-system';
import type { CellSolution } from './mesh-cell';

/** The strain of the cases that are drawn. */
export const SHOWN_STRAIN = 1e-4;

/** The strains of a model, as pairs of axes. */
export const strainAxes = (dimension: number): readonly (readonly [number, number])[] =>
  TENSOR_AXES.filter(([, j]) => j < dimension);

/** Per mean gradient of pressure, so that they do not depend on the fluid. */
function headField(values: Float32Array): Field {
  return {
    name: 'head',
    title: 'Pressure per mean gradient',
    quantity: 'length',
    location: 'node',
    components: 1,
    values,
  };
}

function seepageField(values: Float32Array): Field {
  const title = 'Flux × viscosity per mean gradient';
  return { name: 'seepage', title, quantity: 'area', location: 'element', components: 3, values };
}

/** `particleOf` gives the particle of the cell that each node of the unwrapped mesh is a copy of. */
export function particleCaseFields(
  mesh: Mesh,
  particleOf: Int32Array,
  { lattice, turnLength }: CellSystem,
  { modes, contactStrains }: IntactCell,
  flow: CellFlow,
  unit: number,
): Field[] {
  const u = new Float64Array(6 * nodeCount(mesh));
  const [i, j] = TENSOR_AXES[unit];
  addScaled(lattice.strains.fill(0), SHOWN_STRAIN, contactStrains[unit]);
  particleOf.forEach((particle, node) => {
    for (let k = 0; k < 6; k++)
      u[6 * node + k] = (SHOWN_STRAIN * modes[unit][6 * particle + k]) / (k < 3 ? 1 : turnLength);
    u[6 * node + i] += (SHOWN_STRAIN * mesh.coordinates[3 * node + j]) / 2;
    u[6 * node + j] += (SHOWN_STRAIN * mesh.coordinates[3 * node + i]) / 2;
  });
  const solid = cellFields(mesh, u, (node, about) => u[6 * node + 3 + about], contactValues(lattice));
  const gradient = [0, 1, 2].map((axis) => Number(axis === unit % 3));
  return [
    ...solid.filter(({ name }) => ['displacement', 'rotation', 'stress'].includes(name)),
    seepageField(fluxesOf(flow.conduits, flow.fluctuations[unit % 3], 1, gradient)),
  ];
}

/** Spreads each item's numbers over the given places among `width`. */
function widen(values: Float64Array, places: number[], width: number, factor: number): Float32Array {
  const wide = new Float32Array((width * values.length) / places.length);
  values.forEach(
    (value, at) => (wide[width * Math.floor(at / places.length) + places[at % places.length]] = factor * value),
  );
  return wide;
}

/** In plane strain, `poissonRatios` has that of each element. */
export function meshCaseFields(
  dimension: number,
  solid: CellSolution,
  flow: CellSolution | undefined,
  poissonRatios: number[] | undefined,
  unit: number,
): Field[] {
  const strained = solid.cases[unit];
  const seeping = flow?.cases[unit % dimension];
  const axes = [0, 1, 2].slice(0, dimension);
  const stress = widen(strained.stresses, dimension === 3 ? [0, 1, 2, 3, 4, 5] : [0, 1, 5], 6, SHOWN_STRAIN);
  poissonRatios?.forEach((ratio, at) => (stress[6 * at + 2] = ratio * (stress[6 * at] + stress[6 * at + 1])));
  const fields = [displacementField(widen(strained.nodal, axes, 3, SHOWN_STRAIN)), stressField('element', stress)];
  if (!seeping) return fields;
  return [...fields, headField(Float32Array.from(seeping.nodal)), seepageField(widen(seeping.stresses, axes, 3, -1))];
}
