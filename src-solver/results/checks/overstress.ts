/** Finds stress beyond a strength that is more than the concentration at a tip, a corner or a point load. */
import { DisjointSets } from '../../math/lists';
import { principalValues } from '../../math/tensors';
import { nodeCount } from '../../mesh/mesh';
import { brief } from '../../schema/errors';
import { unitLabel, type UnitSystem } from '../../schema/units';
import type { Fault } from './check';
import type { State } from './saved-states';
import type { MeshedSpecimen } from './specimen';
import type { Strengths } from './strengths';

/** A tip's neighbourhood is so many elements across, or as wide as the law averages if that is more. */
const TIP_ELEMENTS = 3;
/** A zone that has this fraction of its material is no tip's neighbourhood, however coarse the mesh. */
const WIDESPREAD = 0.1;

/** The stress over the strength that counts: in a zone beyond a tip's neighbourhood, and in a widespread one. */
export type Limits = Record<Fault['severity'], [beyondTip: number, widespread: number]>;

export interface Overstress {
  severity: Fault['severity'];
  material: Strengths;
  /** The largest stress over the strength in the zone, and the element that has it. */
  ratio: number;
  element: number;
  place: number[];
  /** The side of a square or cube as large as the zone. */
  width: number;
}

interface Zone {
  volume: number;
  /** The sum of its elements' sizes. */
  sizes: number;
  count: number;
  worst: number;
}

/** `rate` gets the principal stresses in descending order. Elements of materials that `hasLimit` refuses get 0. */
export function stressRatios(
  { specimen, field }: State,
  hasLimit: (material: Strengths) => unknown,
  rate: (principal: Float64Array, material: Strengths) => number,
): Float32Array | undefined {
  const limited = specimen.materials.map((material) => (hasLimit(material) ? material : undefined));
  const stress = limited.some((material) => material) ? field('stress') : undefined;
  if (!stress) return undefined;
  const { codes, count } = specimen;
  const factors = field('strengthFactor');
  const ratios = new Float32Array(count);
  const principal = new Float64Array(3);
  for (let element = 0; element < count; element++) {
    const material = limited[codes[element]];
    if (!material) continue;
    principalValues(stress, 6 * element, 1, principal);
    ratios[element] = rate(principal, material) / (factors ? factors[element] : 1);
  }
  return ratios;
}

/** The connected zones in which the ratio is above a limit. */
function zonesAbove(specimen: MeshedSpecimen, ratios: Float32Array, limit: number): Zone[] {
  const elements: number[] = [];
  for (let element = 0; element < ratios.length; element++) if (ratios[element] > limit) elements.push(element);
  if (elements.length === 0) return [];
  const { nodes, start } = specimen.mesh.elements;
  const sets = new DisjointSets(nodeCount(specimen.mesh));
  for (const element of elements)
    for (let at = start[element] + 1; at < start[element + 1]; at++) sets.join(nodes[at - 1], nodes[at]);
  const zones = new Map<number, Zone>();
  for (const element of elements) {
    const root = sets.find(nodes[start[element]]);
    const zone = zones.get(root) ?? { volume: 0, sizes: 0, count: 0, worst: element };
    zones.set(root, zone);
    zone.volume += specimen.volumes[element];
    zone.sizes += specimen.sizeOf(element);
    zone.count++;
    if (ratios[element] > ratios[zone.worst]) zone.worst = element;
  }
  return [...zones.values()].sort((a, b) => b.volume - a.volume);
}

export function findOverstress({ specimen }: State, ratios: Float32Array, limits: Limits): Overstress | undefined {
  const { dimension } = specimen.mesh;
  const isBeyondTip = ({ volume, sizes, count, worst }: Zone): boolean =>
    volume > Math.max((TIP_ELEMENTS * sizes) / count, specimen.materialOf(worst).reach) ** dimension;
  const isWidespread = ({ volume, worst }: Zone): boolean => {
    const { codes, volumes, materials } = specimen;
    const isAlike = materials.map(({ isElastic }) => isElastic === materials[codes[worst]].isElastic);
    let whole = 0;
    for (let element = 0; element < codes.length; element++) if (isAlike[codes[element]]) whole += volumes[element];
    return volume > WIDESPREAD * whole;
  };
  const zoneFor = ([beyondTip, widespread]: Limits['invalid']): Zone | undefined =>
    zonesAbove(specimen, ratios, beyondTip).find(isBeyondTip) ??
    zonesAbove(specimen, ratios, widespread).slice(0, 1).find(isWidespread);

  const doubtful = zoneFor(limits.doubtful);
  if (!doubtful) return undefined;
  const { worst: element, volume } = doubtful;
  return {
    severity: zoneFor(limits.invalid) ? 'invalid' : 'doubtful',
    material: specimen.materialOf(element),
    ratio: ratios[element],
    element,
    place: specimen.centreOf(element),
    width: volume ** (1 / dimension),
  };
}

export const showStress = (stress: number, units: UnitSystem): string =>
  `${brief(units === 'N-m' ? stress / 1e6 : stress, 3)} MPa`;

export const showZone = ({ width }: Overstress, units: UnitSystem): string =>
  `over a zone about ${brief(width, 2)} ${unitLabel('length', units)} across`;
