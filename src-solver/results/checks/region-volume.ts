/** Whether the elements that a box or a ball selects have the volume that was drawn. */
import { distanceField, extentOf } from '../../geometry/selections';
import { isForInterfaces } from '../../materials/traits';
import { seededRandom } from '../../math/random';
import { select, toleranceOf } from '../../mesh/groups';
import { elementsAround } from '../../mesh/mesh';
import { simplexVolume, simplicesOf } from '../../mesh/simplices';
import type { Project } from '../../project/schema';
import type { Selection } from '../../schema/sections/selection';
import { definitionOf, isSelection } from '../../schema/targets';
import { percent, type Answer } from './check';
import type { Evidence } from './evidence';
import type { MeshedSpecimen } from './specimen';

const TOLERATED = 0.1;
/** Over all the elements that the selection's boundary may cross. */
const SAMPLES = 20_000;

/** Those that lie in the selection, and those that may lie partly in it. */
function overlapping(specimen: MeshedSpecimen, selection: Selection): Record<'whole' | 'crossed', number[]> {
  const { coordinates: xyz, dimension, elements } = specimen.mesh;
  const distance = distanceField(selection);
  const { min, max } = extentOf(selection);
  const tolerance = toleranceOf(specimen.mesh);
  const found: ReturnType<typeof overlapping> = { whole: [], crossed: [] };
  const reaches = (element: number, axis: number): boolean => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = elements.start[element]; at < elements.start[element + 1]; at++) {
      low = Math.min(low, xyz[3 * elements.nodes[at] + axis]);
      high = Math.max(high, xyz[3 * elements.nodes[at] + axis]);
    }
    return high > min[axis] + tolerance && low < max[axis] - tolerance;
  };
  const isInside = (node: number): boolean =>
    distance(xyz[3 * node], xyz[3 * node + 1], xyz[3 * node + 2]) <= tolerance;
  for (let element = 0; element < specimen.count; element++) {
    if (reaches(element, 0) && reaches(element, 1) && (dimension === 2 || reaches(element, 2)))
      found[specimen.cornersOf(element).every(isInside) ? 'whole' : 'crossed'].push(element);
  }
  return found;
}

/** The volume that these elements have in common with the selection, from evenly scattered points. */
function sampledVolume({ mesh, volumes }: MeshedSpecimen, elements: number[], selection: Selection): number {
  const distance = distanceField(selection);
  const random = seededRandom(1);
  const total = elements.reduce((sum, element) => sum + volumes[element], 0);
  let inside = 0;
  for (const element of elements) {
    for (const simplex of simplicesOf(mesh, element)) {
      const volume = simplexVolume(mesh, element, simplex);
      const points = Math.ceil((SAMPLES * volume) / total);
      for (let point = 0; point < points; point++) {
        let [x, y, z, sum] = [0, 0, 0, 0];
        for (const corner of simplex) {
          const at = 3 * mesh.elements.nodes[mesh.elements.start[element] + corner];
          // Exponential weights, once they are normalised, are even over a simplex.
          const weight = -Math.log(1 - random());
          x += weight * mesh.coordinates[at];
          y += weight * mesh.coordinates[at + 1];
          z += weight * mesh.coordinates[at + 2];
          sum += weight;
        }
        if (distance(x / sum, y / sum, z / sum) === 0) inside += volume / points;
      }
    }
  }
  return inside;
}

/** An elastic pad with the modulus of all around it only keeps cracks away from a load, whatever its volume. */
function isPad(specimen: MeshedSpecimen, code: number, edge: number[]): boolean {
  const { isElastic, youngsModulus } = specimen.materials[code];
  if (!isElastic) return false;
  const around = elementsAround(specimen.mesh);
  const isAlike = (element: number): boolean => specimen.materialOf(element).youngsModulus === youngsModulus;
  return edge.every((element) => specimen.cornersOf(element).every((node) => around(node).every(isAlike)));
}

function selectionOf({ groups }: Project, on: Project['regions'][number]['on']): Selection | undefined {
  const selection = definitionOf(on, groups);
  return isSelection(selection) && ['box', 'ball'].includes(selection.type) ? selection : undefined;
}

export function checkRegionVolumes({ project, states }: Evidence): Answer {
  for (const [index, { on, material }] of project.regions.entries()) {
    const selection = selectionOf(project, on);
    if (!selection || isForInterfaces(project.materials[material])) continue;
    const specimen = states.specimen();
    const { whole, crossed } = overlapping(specimen, selection);
    const code = Object.keys(project.materials).indexOf(material);
    const volumeOf = (elements: Iterable<number>): number =>
      Array.from(elements).reduce((sum, element) => sum + specimen.volumes[element], 0);
    if (!(volumeOf(crossed) > TOLERATED * volumeOf(whole)) || isPad(specimen, code, crossed)) continue;
    const { elements: chosen } = select(specimen.mesh, selection, [], () => {});
    const ratio = volumeOf(chosen) / (volumeOf(whole) + sampledVolume(specimen, crossed, selection));
    if (!(Math.abs(ratio - 1) > TOLERATED)) continue;
    return {
      severity: ratio > 2 || ratio < 1 / 2 ? 'invalid' : 'doubtful',
      message: `The mesh gives the region of "${material}" (regions[${index}]) ${percent(ratio)} of the volume that was drawn, because its elements do not follow the region’s edges.`,
      step: 0,
      place: specimen.centreOf(chosen[chosen.length >> 1] ?? crossed[0]),
      remedy: 'Give the mesh a size in place of divisions, or use smaller elements there.',
    };
  }
  return `Each region has its volume in the mesh to within ${percent(TOLERATED)}.`;
}
