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
import { COLOUR, colourValue, countValues, labelOf, MOST_PHASES, TRANSPARENT, type Picture } from './picture';

type Settings = GeometryOf<'picture'>;

interface Phase {
  name: string;
  from: number;
  to: number;
  isVoid: boolean;
}

const PHASES = ['geometry', 'phases'];

function listPhases(picture: Picture, { phases }: Settings): Phase[] {
  const outside = { name: '', from: TRANSPARENT, to: TRANSPARENT, isVoid: true };
  if (phases.length === 0) {
    const counts = countValues(picture);
    if (!counts)
      return refuse(
        PHASES,
        `the picture has more than ${MOST_PHASES} values, so it is not segmented`,
        'Segment it, or give each phase a range of grey',
      );
    const values = [...counts.keys()].filter((value) => value !== TRANSPARENT);
    return [
      ...values.map((from) => ({ name: `phase_${labelOf(from).replace('#', '')}`, from, to: from, isVoid: false })),
      outside,
    ];
  }
  const listed = phases.map(({ name, grey, greyTo, colour = '', void: isVoid }, index) => {
    if ((grey === undefined) === !colour || (colour && greyTo !== undefined))
      refuse([...PHASES, index], 'needs either grey or colour', 'Give exactly one of them');
    const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const from = grey ?? colourValue(red, green, blue);
    const to = greyTo ?? from;
    if (from > to) refuse([...PHASES, index, 'greyTo'], 'is below grey', 'Swap the two');
    return { name, from, to, isVoid };
  });
  listed.forEach(({ from, to }, index) => {
    const other = listed.slice(0, index).find((earlier) => earlier.from <= to && from <= earlier.to);
    if (other)
      refuse([...PHASES, index], `shares values with the phase "${other.name}"`, 'Give each value to one phase');
  });
  return [...listed, outside];
}

/** The commonest phase in each block, x fastest and y upwards. Ties alternate, so that they favour no phase. */
function phasesOfBlocks({ size, values }: Picture, phases: Phase[], counts: number[], step: number): Uint8Array {
  const [width, height, depth] = size;
  const votes = new Int32Array(phases.length);
  let [lastValue, lastPhase, ties] = [-1, -1, 0];
  return new Uint8Array(counts[0] * counts[1] * counts[2]).map((_, block) => {
    const left = step * (block % counts[0]);
    const bottom = step * (Math.floor(block / counts[0]) % counts[1]);
    const back = step * Math.floor(block / (counts[0] * counts[1]));
    votes.fill(0);
    for (let z = back; z < Math.min(depth, back + step); z++) {
      for (let y = bottom; y < Math.min(height, bottom + step); y++) {
        for (let x = left; x < Math.min(width, left + step); x++) {
          const value = values[x + width * (height - 1 - y + height * z)];
          if (value !== lastValue)
            [lastValue, lastPhase] = [value, phases.findIndex(({ from, to }) => from <= value && value <= to)];
          if (lastPhase < 0) {
            const where = `column ${x + 1}, row ${height - y}${depth > 1 ? `, slice ${z + 1}` : ''}`;
            refuse(
              PHASES,
              `no phase has the ${value < COLOUR ? 'grey' : 'colour'} ${labelOf(value)} of the pixel in ${where}`,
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

/** `admit` may refuse the number of elements before they are made. */
export function meshPicture(
  picture: Picture,
  settings: Settings,
  dimension: 2 | 3,
  warn: Warn,
  admit?: (elements: number) => void,
): Mesh {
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
    if (dimension === 3) refuse(path, 'a solid cannot have interfaces', 'Remove this key');
    if (!names.includes(interfacesAround))
      refuse(path, `there is no phase "${interfacesAround}"`, suggestName(interfacesAround, names));
    mesh = insertInterfaces(mesh, flagsOf(interfacesAround));
    mesh.groups.set('interfaces', cellGroup(mesh, range(0), range(mesh.interfaces.shapes.length)));
  }
  for (const name of names) mesh.groups.set(name, cellGroup(mesh, flagged(flagsOf(name))));
  return mesh;
}
