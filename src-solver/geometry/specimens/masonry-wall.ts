/** A wall of enlarged bricks with joints of no thickness (Kumar §6). The clamped courses lie below y = 0 and on top. */
import { refuse } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import type { MasonryWall } from '../../schema/sections/masonry-wall';
import type { Selection } from '../../schema/sections/selection';
import { checkLoops, rectangleLoop, type PlaneShape } from './outline';

export type WallJoint = 'bed_joints' | 'head_joints' | 'brick_cracks';

export function wallUnits({ brick, joint, courses }: MasonryWall): { half: number; course: number; height: number } {
  const course = brick[1] + joint;
  return { half: (brick[0] + joint) / 2, course, height: courses * course };
}

/** What lies on the upright line so many half bricks along a course. The lowest course starts with a whole brick. */
function uprightJoint({ brickCracks }: MasonryWall, halves: number, course: number): WallJoint | undefined {
  return (halves + course) % 2 === 0 ? 'head_joints' : brickCracks ? 'brick_cracks' : undefined;
}

/** The joint that the middle of an edge lies on. */
export function jointAt(wall: MasonryWall, x: number, y: number): WallJoint | undefined {
  const { half, course, height } = wallUnits(wall);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-7;
  if (isWhole(y / course)) return 'bed_joints';
  return y > 0 && y < height && isWhole(x / half)
    ? uprightJoint(wall, Math.round(x / half), Math.floor(y / course))
    : undefined;
}

export function wallShape(wall: MasonryWall): PlaneShape {
  const { length, courses, openings } = wall;
  const { half, course, height } = wallUnits(wall);
  enforceLimit('nodes', (4 * courses * length) / half, { path: ['geometry', 'brick'] }, 'Use larger bricks');
  openings.forEach(({ min, max }, index) => {
    if (min[0] > 0 && max[0] < length && min[1] >= 0 && max[1] <= height && min[0] < max[0] && min[1] < max[1]) return;
    const remedy = `Give its lower left corner first, and keep it between the ends and within a height of 0 to ${height}`;
    refuse(['geometry', 'openings', index], 'is not within the wall', remedy);
  });
  const loops = [
    rectangleLoop([0, -course], [length, height + course]),
    ...openings.map(({ min, max }) => rectangleLoop(min, max)),
  ];
  checkLoops(loops);

  const groups: Partial<Record<WallJoint, Selection[]>> = {};
  const add = (name: WallJoint | undefined, from: number[], to: number[]): void => {
    if (name) (groups[name] ??= []).push({ type: 'segment', from, to });
  };
  for (let level = 0; level <= courses; level++) {
    add('bed_joints', [0, level * course], [length, level * course]);
    for (let halves = 1; level < courses && halves * half < length * (1 - 1e-6); halves++)
      add(uprightJoint(wall, halves, level), [halves * half, level * course], [halves * half, (level + 1) * course]);
  }
  const beam = (bottom: number): Selection[] => [{ type: 'box', min: [0, bottom], max: [length, bottom + course] }];
  const joints = [...(groups.bed_joints ?? []), ...(groups.head_joints ?? [])];
  return { loops, groups: { ...groups, joints, bottom_beam: beam(-course), top_beam: beam(height) } };
}
