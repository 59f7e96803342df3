/** Which material lies where, and the colour that it is drawn in. A material is known by its position among the project's. */
import {
  coverWithMaterials,
  InputError,
  isForInterfaces,
  type Assignment,
  type Mesh,
  type Project,
  type ProjectCore,
} from '../../src-solver/facade';
import type { Theme } from '../shell/ui-store';
import { PALETTES } from '../viewport/scene';
import { holdsPoint } from './place-geometry';
import type { Specimen } from './specimen';

export const NO_MATERIAL = -1;

const COLOURS: Record<Theme, { bulk: string[]; joints: string[]; none: string }> = {
  light: {
    bulk: ['#9fc0e4', '#e6bd8f', '#a5d0a2', '#d5a9cf', '#dcd485', '#8fd0cd', '#b7ace6', '#c7a58a'],
    joints: ['#c2255c', '#1971c2', '#2b8a3e', '#e67700'],
    none: '#f6b9b4',
  },
  dark: {
    bulk: ['#41709f', '#9a6c3a', '#4c8150', '#8b5785', '#8a8236', '#35817e', '#6a5daa', '#7b5c45'],
    joints: ['#ff7eb0', '#74c0fc', '#8ce99a', '#ffc078'],
    none: '#96403b',
  },
};

/** The material of the last region on a group. */
export function materialOn({ regions, materials }: Project, group: string): number {
  return Object.keys(materials).indexOf(regions.findLast(({ on }) => on === group)?.material ?? '');
}

/** The body's first material, mortar and grains have the greys that the results give them. */
export function materialColours(project: Project, theme: Theme): (material: number) => string {
  const { bulk, joints, none } = COLOURS[theme];
  const palette = PALETTES[theme];
  const fixed = new Map([
    [materialOn(project, 'aggregates'), palette.grain],
    [materialOn(project, 'mortar'), palette.mortar],
    [Object.keys(project.materials).indexOf(project.regions[0].material), palette.body],
  ]);
  const taken = { bulk: 0, joints: 0 };
  const colours = Object.values(project.materials).map((material, index) =>
    isForInterfaces(material)
      ? joints[taken.joints++ % joints.length]
      : (fixed.get(index) ?? bulk[taken.bulk++ % bulk.length]),
  );
  return (material) => colours[material] ?? none;
}

/** Before there is a mesh. A later region overrides an earlier one, and a derived phase only its own concrete. */
export function materialFinder(project: Project, specimen: Specimen): (point: readonly number[]) => number {
  const names = Object.keys(project.materials);
  const regions = (project as ProjectCore).regions
    .filter(({ material }) => names.includes(material) && !isForInterfaces(project.materials[material]))
    .map((region) => ({ ...region, holds: holdsPoint(region.on, project, specimen) }));
  return (point) =>
    regions.reduce(
      (found, { material, within, holds }) =>
        holds(point) && (within ?? names[found]) === names[found] ? names.indexOf(material) : found,
      NO_MATERIAL,
    );
}

/** Undefined while a region holds nothing or names no material, which Check reports. */
export function materialsOfMesh(project: Project, mesh: Mesh): Assignment | undefined {
  if (project.regions.some(({ material }) => !Object.hasOwn(project.materials, material))) return undefined;
  try {
    return coverWithMaterials(project, mesh, () => {});
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
