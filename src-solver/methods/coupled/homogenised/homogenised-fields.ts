/** The fields of the homogenised model: means over each element, and the cracks of each cell. */
import type { Field } from '../../../mesh/field';
import type { Mesh } from '../../../mesh/mesh';
import { nodalVectors } from '../../../model/cell-fields';
import { displacementField, stressField } from '../../../model/elastic/fields';
import type { IntactCell } from '../cell/cell-design';
import { addTurned, type CellPoint } from '../cell/cell-points';
import type { CellPool } from '../cell/cell-pool';
import { WIDEST } from '../cell/cell-record';
import { fluidFields } from '../lattice/network-fields';
import { permeabilityAt, type ElementPores } from './element-pores';

/** The integration points of a homogenised body, at the committed state. */
interface CellPoints {
  readonly mesh: Mesh;
  readonly matrix: { block: number };
  readonly points: CellPoint[];
  readonly cells: CellPool;
  readonly pores: ElementPores;
  intactAt(point: number): IntactCell;
  committedStressAt(point: number): Float64Array;
}

/** Each point's fraction of its element. */
function fractionsOf({ mesh, points }: CellPoints): number[] {
  const volumes = new Float64Array(mesh.elements.shapes.length);
  for (const { element, volume } of points) volumes[element] += volume;
  return points.map(({ element, volume }) => volume / volumes[element]);
}

export function solidFields(body: CellPoints, u: Float64Array): Field[] {
  const { mesh, points, cells, matrix } = body;
  const count = mesh.elements.shapes.length;
  const contacts = cells.kinematics.network.contactEnds.length / 2;
  const stress = new Float32Array(6 * count);
  const crackOpening = new Float32Array(count);
  const crackedPoints = new Float32Array(cells.crackedCount);
  const cellOpenings = new Float32Array(contacts * cells.crackedCount);
  let cracked = 0;
  fractionsOf(body).forEach((fraction, point) => {
    const { element, axes } = points[point];
    const own = body.committedStressAt(point);
    addTurned(axes, (i, j) => own[i === j ? i : 6 - i - j], fraction, stress, 6 * element);
    const record = cells.committedOf(point);
    if (!record) return;
    crackOpening[element] = Math.max(crackOpening[element], record.facts[WIDEST]);
    cellOpenings.set(cells.openingsOf(record), contacts * cracked);
    crackedPoints[cracked++] = point;
  });
  const displacement = nodalVectors(mesh, u);
  const ofCells = { location: 'periodic-cell', components: 1 } as const;
  const fields: Field[] = [
    displacementField(displacement),
    stressField('element', stress),
    {
      name: 'crackOpening',
      title: 'Crack opening',
      quantity: 'length',
      location: 'element',
      components: 1,
      values: crackOpening,
    },
    {
      name: 'crackedPoints',
      title: 'Points whose cells have cracked',
      quantity: 'ratio',
      ...ofCells,
      values: crackedPoints,
    },
    { name: 'cellOpenings', title: 'Opening of their contacts', quantity: 'length', ...ofCells, values: cellOpenings },
  ];
  if (matrix.block === 3) return fields;
  const values = displacement.map((_, at) => (180 / Math.PI) * u[6 * Math.floor(at / 3) + 3 + (at % 3)]);
  return [
    ...fields,
    { name: 'rotation', title: 'Rotation', quantity: 'angle', location: 'node', components: 3, values },
  ];
}

export function elementFlowFields(body: CellPoints, pressures: Float64Array): Field[] {
  const count = body.mesh.elements.shapes.length;
  const [fluxes, values] = [new Float32Array(3 * count), new Float32Array(6 * count)];
  fractionsOf(body).forEach((fraction, point) => {
    const { element, axes } = body.points[point];
    const pores = {
      material: body.intactAt(point).material,
      permeability: body.cells.committedOf(point)?.permeability,
    };
    body.pores.addFlux(point, pores, pressures, fraction, fluxes);
    addTurned(axes, (i, j) => permeabilityAt(pores, i, j), fraction, values, 6 * element);
  });
  return [
    ...fluidFields('node', Float32Array.from(pressures), fluxes),
    { name: 'permeability', title: 'Permeability', quantity: 'area', location: 'element', components: 6, values },
  ];
}
