/** Decides whether a state calls for more resolution, and where (Eckardt 5.4). */
import { ElementGeometry, MOST_POINTS } from '../../fem/elements/element-geometry';
import { computeStrains } from '../../fem/elements/element-kernels';
import type { Point2 } from '../../geometry/plane';
import type { Field } from '../../mesh/field';
import { nodeCount, nodesOf, positionOf } from '../../mesh/mesh';
import { SHAPES } from '../../mesh/shapes';
import { assignMaterials } from '../../model/regions';
import { brief } from '../../schema/errors';
import type { Model } from './model';
import type { Specimen } from './specimen';
import { ZONE } from './zones';

export interface Trigger {
  at: Point2;
  /** The coarse elements that must be resolved, whatever the size of the patch. */
  elements: number[];
  cause: string;
}

/** Fields are in single precision, so a smaller fraction of the energy may be round-off. */
const ENERGY_NOISE = 1e-5;

const valuesOf = (fields: Field[], name: string): Float32Array | undefined =>
  fields.find((field) => field.name === name)?.values;

export class Indicators {
  private readonly geometry: ElementGeometry;
  private readonly coarseMaterials: Int32Array;

  constructor(
    private readonly specimen: Specimen,
    private readonly triggerStress: number,
  ) {
    const { project, coarse } = specimen;
    this.geometry = new ElementGeometry(coarse.mesh, 1, true);
    this.coarseMaterials = assignMaterials(project, coarse.mesh, () => {}).elements;
  }

  /** One point at a time: the most stressed of the coarse mesh, or else the worst of the border zones. */
  find(model: Model, fields: Field[]): Trigger | undefined {
    const { watchesBond, indicator } = this.specimen.settings;
    const bulk = indicator.type === 'damage' ? valuesOf(fields, 'damage') : this.lostEnergies(model, fields);
    return (
      this.mostStressed(model, fields, this.triggerStress) ??
      this.worstInBorder(
        model,
        'elements',
        bulk,
        indicator.above,
        indicator.type === 'damage' ? 'Damage' : 'Inelastic energy',
      ) ??
      this.worstInBorder(
        model,
        'interfaces',
        watchesBond ? valuesOf(fields, 'interfaceDamage') : undefined,
        0,
        'Debonding',
      )
    );
  }

  /** The integration point of the remaining coarse elements with the largest principal stress, if that is above `least`. */
  mostStressed({ joined }: Model, fields: Field[], least: number): Trigger | undefined {
    const { geometry } = this;
    const { coarse } = this.specimen;
    const displacement = valuesOf(fields, 'displacement') as Float32Array;
    const u = new Float64Array(2 * nodeCount(coarse.mesh));
    const [strains, positions, stress] = [3 * MOST_POINTS, 3 * MOST_POINTS, 3].map(
      (length) => new Float64Array(length),
    );
    let [largest, found]: [number, Trigger | undefined] = [least, undefined];
    joined.coarseNumbers.forEach((number, element) => {
      if (number < 0 || !coarse.mayHaveGrains[element]) return;
      nodesOf(joined.mesh.elements, number).forEach((node, at) =>
        u.set(displacement.subarray(3 * node, 3 * node + 2), 2 * coarse.cells[element].nodes[at]),
      );
      computeStrains(geometry, element, u, strains, 0);
      geometry.locatePoints(element, positions.fill(0), 0);
      for (let point = 0; point < geometry.pointCounts[element]; point++) {
        this.specimen.elasticities[this.coarseMaterials[element]]?.writeStress(strains, 3 * point, 1, stress, 0);
        const principal = (stress[0] + stress[1]) / 2 + Math.hypot((stress[0] - stress[1]) / 2, stress[2]);
        const at: Point2 = [positions[3 * point], positions[3 * point + 1]];
        if (!(principal > largest) || coarse.distanceToGrains(...at) > 0) continue;
        largest = principal;
        found = { at, elements: [element], cause: `A principal stress of ${brief(principal)}` };
      }
    });
    return found;
  }

  /**
   * By how much each element's energy density falls short of the elastic one at its strain. It needs no law, and as
   * cracking starts it equals the inelastic energy of Eckardt A.18.
   */
  private lostEnergies({ zones, body }: Model, fields: Field[]): Float64Array {
    const [stress, strain] = ['stress', 'strain'].map((name) => valuesOf(fields, name) as Float32Array);
    const plane = new Float64Array(3);
    return new Float64Array(zones.elements.length).map((_, element) => {
      if (zones.elements[element] !== ZONE.border) return 0;
      const at = 6 * element;
      plane.set([strain[at], strain[at + 1], 2 * strain[at + 5]]);
      const elastic = this.specimen.elasticities[body.assignment.elements[element]]?.energy(plane, 0) ?? 0;
      const lost = elastic - (stress[at] * plane[0] + stress[at + 1] * plane[1] + stress[at + 5] * plane[2]) / 2;
      return lost > ENERGY_NOISE * elastic ? lost : 0;
    });
  }

  private worstInBorder(
    { joined: { mesh }, zones }: Model,
    part: 'elements' | 'interfaces',
    values: ArrayLike<number> = [],
    least: number,
    what: string,
  ): Trigger | undefined {
    let worst = -1;
    let largest = least;
    for (let cell = 0; cell < values.length; cell++)
      if (zones[part][cell] === ZONE.border && values[cell] > largest) {
        worst = cell;
        largest = values[cell];
      }
    if (worst < 0) return undefined;
    const corners = [...nodesOf(mesh[part], worst).subarray(0, SHAPES[mesh[part].shapes[worst]].corners)];
    const [x, y] = [0, 1].map((axis) =>
      corners.reduce((sum, node) => sum + positionOf(mesh, node)[axis] / corners.length, 0),
    );
    const { coarse, borderWidth } = this.specimen;
    return { at: [x, y], elements: coarse.elementsWithin([x, y], borderWidth), cause: `${what} in the border zone` };
  }
}
