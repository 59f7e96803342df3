/** An element for each pixel or voxel, or for each block of them, and a group for each phase. */
import { flagged, range } from '../../math/vectors';
import { cellGroup, type Warn } from '../../mesh/groups';
import { insertInterfaces } from '../../mesh/interfaces/interfaces';
import type { Mesh } from '../../mesh/mesh';
import { keepLargestPiece, voxelMesh } from '../../mesh/meshers/solids/voxels';
import { refuse } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import type { GeometryOf } from '../../schema/sections/geometry';
import { suggestName } from '../../schema/suggestions';
import { bondNormals } from './bond-normals';
import { COLOUR, colourValue, countValues, cropped, kindOfValue, labelOf, MOST_PHASES, type Picture } from './picture';

type Settings = GeometryOf<'picture'>;

interface Phase {
  name: string;
  from: number;
  to: number;
  /** Whether `to` itself belongs to the next phase. */
  isOpen?: boolean;
  isVoid: boolean;
}

const PHASES = ['geometry', 'phases'];

const covers = ({ from, to, isOpen }: Phase, value: number): boolean =>
  from <= value && (isOpen ? value < to : value <= to);

/** The last phase is for transparent pixels. */
function listPhases(picture: Picture, { phases }: Settings): Phase[] {
  const outside = { name: '', from: NaN, to: NaN, isVoid: true };
  if (phases.length === 0) {
    const counts = countValues(picture);
    if (!counts)
      return refuse(
        PHASES,
        `the picture has more than ${MOST_PHASES} values, so it is not segmented`,
        'Segment it, or give each phase a range of grey',
      );
    const values = [...counts.keys()].filter((value) => kindOfValue(picture, value) !== 'transparent');
    return [
      ...values.map((from) => ({
        name: `phase_${labelOf(picture, from).replace('#', '')}`,
        from,
        to: from,
        isVoid: false,
      })),
      outside,
    ];
  }
  const isCoded = picture.values instanceof Uint32Array;
  const asStored = (level: number): number =>
    picture.values instanceof Float32Array ? Math.fround(level) : isCoded ? Math.min(level, COLOUR - 1) : level;
  const listed = phases.map(({ name, grey, greyTo, greyBelow, colour = '', void: isVoid }, index): Phase => {
    const top = greyTo ?? greyBelow;
    if ((grey === undefined) === !colour || (colour && top !== undefined))
      refuse([...PHASES, index], 'needs either grey or colour', 'Give exactly one of them');
    if (greyTo !== undefined && greyBelow !== undefined)
      refuse([...PHASES, index], 'has both greyTo and greyBelow', 'Give one of them');
    const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const from = grey === undefined ? colourValue(red, green, blue) : asStored(grey);
    const to = top === undefined ? from : asStored(top);
    if (from > to)
      refuse([...PHASES, index, greyTo === undefined ? 'greyBelow' : 'greyTo'], 'is below grey', 'Swap the two');
    return { name, from, to, isOpen: greyBelow !== undefined, isVoid };
  });
  listed.forEach((phase, index) => {
    const other = listed.slice(0, index).find((earlier) => covers(earlier, phase.from) || covers(phase, earlier.from));
    if (other)
      refuse([...PHASES, index], `shares values with the phase "${other.name}"`, 'Give each value to one phase');
  });
  return [...listed, outside];
}

/** The commonest phase in each block, x fastest and y upwards. Ties alternate, so that they favour no phase. */
function phasesOfBlocks(picture: Picture, phases: Phase[], counts: number[], step: number): Uint8Array {
  const { size, values } = picture;
  const phaseOf = (value: number): number =>
    kindOfValue(picture, value) === 'transparent'
      ? phases.length - 1
      : phases.findIndex((phase) => covers(phase, value));
  const [width, height, depth] = size;
  const votes = new Int32Array(phases.length);
  let lastValue = NaN;
  let lastPhase = -1;
  let ties = 0;
  return new Uint8Array(counts[0] * counts[1] * counts[2]).map((_, block) => {
    const left = step * (block % counts[0]);
    const bottom = step * (Math.floor(block / counts[0]) % counts[1]);
    const back = step * Math.floor(block / (counts[0] * counts[1]));
    votes.fill(0);
    for (let z = back; z < Math.min(depth, back + step); z++) {
      for (let y = bottom; y < Math.min(height, bottom + step); y++) {
        for (let x = left; x < Math.min(width, left + step); x++) {
          const value = values[x + width * (height - 1 - y + height * z)];
          if (value !== lastValue) lastPhase = phaseOf((lastValue = value));
          if (lastPhase < 0) {
            const where = `column ${x + 1}, row ${height - y}${depth > 1 ? `, slice ${z + 1}` : ''}`;
            refuse(
              PHASES,
              `no phase has the ${kindOfValue(picture, value)} ${labelOf(picture, value)} of the pixel in ${where}`,
              'Add a phase, or widen a range',
            );
          }
          votes[lastPhase]++;
        }
      }
    }
    const most = votes.reduce((best, count) => Math.max(best, count));
    const [first, last] = [votes.indexOf(most), votes.lastIndexOf(most)];
    return first === last || ties++ % 2 === 0 ? first : last;
  });
}

export function cropPicture(picture: Picture, crop: Settings['crop']): Picture {
  if (!crop) return picture;
  const ranges = (['columns', 'rows', 'slices'] as const).map((key, axis) => {
    const [first, last] = crop[key] ?? [1, picture.size[axis]];
    if (first <= last && last <= picture.size[axis]) return [first, last];
    return refuse(
      ['geometry', 'crop', key],
      `the picture has ${key} 1 to ${picture.size[axis]}`,
      'Give the first and the last to keep',
    );
  });
  return cropped(picture, ranges);
}

/** `admit` may refuse the number of elements before they are made. */
export function meshPicture(
  whole: Picture,
  settings: Settings,
  dimension: 2 | 3,
  warn: Warn,
  admit?: (elements: number) => void,
): Mesh {
  const picture = cropPicture(whole, settings.crop);
  for (const problem of whole.notes ?? [])
    warn({ path: ['geometry', 'path'], problem, remedy: 'Move them out of the folder' });
  const { size } = picture;
  const { pixelSize, sliceSpacing = pixelSize, pixelsPerElement: step, interfacesAround } = settings;
  if (size[2] > 1 !== (dimension === 3)) {
    const [problem, remedy] =
      dimension === 3
        ? ['one picture is 2D', 'Use plane-stress or plane-strain']
        : ['a stack of slices is 3D', 'Use solid'];
    refuse(['space', 'type'], `${problem}, which this space is not`, remedy);
  }
  const counts = size.map((pixels) => Math.ceil(pixels / step));
  enforceLimit('nodes', counts[0] * counts[1] * counts[2], { path: ['geometry', 'pixelsPerElement'] }, 'Raise it');
  const phases = listPhases(picture, settings);
  const phaseOfBlock = phasesOfBlocks(picture, phases, counts, step);
  const isKept = phaseOfBlock.map((phase) => Number(!phases[phase].isVoid));
  if (!isKept.includes(1)) refuse(PHASES, 'the whole picture is void', 'Check the values of the phases');
  admit?.(isKept.reduce((sum, kept) => sum + kept, 0));
  const dropped = isKept.includes(0) ? keepLargestPiece(counts, isKept) : 0;
  if (dropped > 0) {
    const problem = `${dropped} elements are cut off from the body by voids, and are left out`;
    warn({ path: PHASES, problem, remedy: 'If they matter, check the segmentation' });
  }
  const lines = counts
    .slice(0, dimension)
    .map((count, axis) =>
      Array.from(
        { length: count + 1 },
        (_, line) => Math.min(line * step, size[axis]) * (axis === 2 ? sliceSpacing : pixelSize),
      ),
    );
  const phaseOfElement = phaseOfBlock.filter((_, block) => isKept[block]);
  const names = [...new Set(phases.filter(({ isVoid }) => !isVoid).map(({ name }) => name))];
  const flagsOf = (name: string): Uint8Array => phaseOfElement.map((phase) => Number(phases[phase].name === name));

  let mesh = voxelMesh(lines, isKept);
  if (interfacesAround !== undefined) {
    const path = ['geometry', 'interfacesAround'];
    if (!names.includes(interfacesAround))
      refuse(path, `there is no phase "${interfacesAround}"`, suggestName(interfacesAround, names));
    mesh = insertInterfaces(mesh, flagsOf(interfacesAround));
    const isInside = phaseOfBlock.map((phase, block) =>
      Number(isKept[block] && phases[phase].name === interfacesAround),
    );
    mesh.smoothNormals = bondNormals(
      mesh,
      isInside,
      counts,
      [pixelSize, pixelSize, sliceSpacing].map((side) => side * step),
    );
    mesh.groups.set('interfaces', cellGroup(mesh, range(0), range(mesh.interfaces.shapes.length)));
  }
  for (const name of names) mesh.groups.set(name, cellGroup(mesh, flagged(flagsOf(name))));
  return mesh;
}
