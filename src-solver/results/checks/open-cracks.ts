/** Where the cracks of a state are. */
import { positionOf } from '../../mesh/mesh';
import { largestOf } from './check';
import type { State } from './saved-states';

/** A crack counts once it has opened by this fraction of Gf / ft, and of the widest. Less is diffuse damage. */
const OPEN = 0.1;
const BESIDE_WIDEST = 0.02;

/** The elements that an open crack crosses. */
export function openCracks({ specimen, field }: State): number[] {
  const openings = specimen.materials.some(({ opening }) => opening) ? field('crackOpening') : undefined;
  if (!openings) return [];
  let widest = 0;
  for (let element = 0; element < openings.length; element++) widest = Math.max(widest, openings[element]);
  const elements: number[] = [];
  for (let element = 0; element < openings.length; element++) {
    if (!(openings[element] > BESIDE_WIDEST * widest)) continue;
    if (openings[element] > OPEN * (specimen.materialOf(element).opening || Infinity)) elements.push(element);
  }
  return elements;
}

export function widestCrack({ specimen, field }: State): number[] | undefined {
  const { mesh } = specimen;
  const widestOf = (values?: Float32Array): [width: number, cell: number] => {
    const width = largestOf(values ?? []);
    return [width, values?.indexOf(width) ?? -1];
  };
  const [inElements, element] = widestOf(field('crackOpening'));
  const [inInterfaces, face] = widestOf(field('interfaceOpening', 'interface'));
  if (inInterfaces > inElements && face >= 0)
    return [...positionOf(mesh, mesh.interfaces.nodes[mesh.interfaces.start[face]])];
  return inElements > 0 && element >= 0 ? specimen.centreOf(element) : undefined;
}
