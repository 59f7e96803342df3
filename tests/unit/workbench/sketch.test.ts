import { describe, expect, it } from 'vitest';
import { pickFace } from '../../../src-renderer/model/pick';
import { combined } from '../../../src-renderer/model/place-edits';
import { specimenOf } from '../../../src-renderer/model/specimen';
import { withEdgeLength, withRoundCorner } from '../../../src-renderer/sketch/dimensions';
import { NOTHING_DRAWN, withLength, withPoint } from '../../../src-renderer/sketch/drawing';
import { snap } from '../../../src-renderer/sketch/snapping';
import { asOwnOutline } from '../../../src-renderer/sketch/starts';
import { readTyped } from '../../../src-renderer/sketch/typed-points';
import { frameBounds, project as onScreen } from '../../../src-renderer/viewport/camera';
import { carryPlaces } from '../../../src-solver/project/places/carry-places';
import { featuresOf } from '../../../src-solver/project/places/features';
import { requireProject } from '../../../src-solver/project/validate';
import { plate, solve, stage } from '../../support/models';

it.each([
  ['40, 25', [40, 25]],
  ['4,5; 2 cm', [4.5, 20]],
  ['@-5, 1 cm', [5, 30]],
  ['40 x 25', [50, 45]],
  ['30 < 90', [10, 50]],
])('reads the typed point "%s"', (text, point) => expect(readTyped(text, [10, 20], 'N-mm')).toEqual({ point }));

it.each(['40 25', '1, 2, 3', '5 kN, 2', '@', 'x, y'])('does not guess at the point "%s"', (text) => {
  expect(readTyped(text, [0, 0], 'N-mm')).toHaveProperty('problem');
});

it('snaps to a vertex, then into line with one, and then to the grid', () => {
  const at = (point) => snap(point, [[33.3, 17.7]], 0.5, true).at;
  expect([at([35, 19]), at([34, 61]), at([71, 61])]).toEqual([
    [33.3, 17.7],
    [33.3, 60],
    [70, 60],
  ]);
});

it('bends an arc through a point or by its radius', () => {
  const { drawing } = withPoint('arc', withPoint('arc', NOTHING_DRAWN, [10, 0]).drawing, [0, 10]);
  expect(withPoint('arc', drawing, [-6, -8]).drawing.vertices[0].arc).toBe(-270);
  expect(withLength('arc', drawing, 10).drawing.vertices[0].arc).toBeCloseTo(90, 8);
  expect(withLength('arc', drawing, 7)).toHaveProperty('problem');
});

describe('a typed dimension', () => {
  const document = plate({
    geometry: {
      type: 'polygon',
      vertices: [
        [0, 0],
        [10, 0],
        [10, 4],
        [0, 4],
      ],
    },
  });
  const [outline] = featuresOf(document).outlines;

  it('keeps a rectangle one', () => {
    expect(withEdgeLength(document, outline, 2, 25).geometry.vertices).toEqual([
      [0, 0],
      [25, 0],
      [25, 4],
      [0, 4],
    ]);
  });

  it('rounds a corner, if the radius fits', () => {
    expect(withRoundCorner(document, outline, 1, 3).geometry.vertices.slice(1, 3)).toEqual([
      { at: [7, 0], arc: 90 },
      { at: [10, 3] },
    ]);
    expect(withRoundCorner(document, outline, 1, 5)).toMatch(/between 0 and 4/);
  });
});

it('a standard specimen is as stiff after it has become an own outline', () => {
  const panel = plate({
    geometry: { type: 'l-panel', side: 500, loadOffset: 30 },
    mesh: { type: 'triangles', size: 60 },
    stages: [
      stage([
        { on: 'base', x: 0, y: 0 },
        { on: 'load', y: 1 },
      ]),
    ],
    monitors: { load: { type: 'reaction', on: 'load', direction: 'y' } },
  });
  const own = carryPlaces(panel, asOwnOutline(panel, requireProject(panel)));
  expect(own.geometry.type).toBe('polygon');
  expect(solve(own).curve('load').at(-1)).toBeCloseTo(solve(panel).curve('load').at(-1), 6);
});

it('adds picks to a place and subtracts them', () => {
  const union = combined('ymax', 'xmin', 'add');
  expect(combined(union, 'hole1', 'subtract')).toEqual({
    type: 'difference',
    of: ['ymax', 'xmin'],
    without: ['hole1'],
  });
  expect(combined(union, 'ymax', 'subtract')).toBe('xmin');
});

it.each([
  [{ type: 'cylinder', diameter: 100, height: 200 }, undefined, [30, 100, 40], 'mantle'],
  [{ type: 'cylinder', diameter: 100, height: 200 }, undefined, [10, 200, 10], 'ymax'],
  [{ type: 'dog-bone', size: [100, 150], neckWidth: 60, radius: 72.5 }, 30, [30, 0, 25], 'curve_right'],
])('picks a whole face of %j', (geometry, thickness, point, name) => {
  const specimen = specimenOf(
    requireProject(plate({ geometry, space: { type: 'solid', thickness }, mesh: { type: 'voxels', size: 10 } })),
  );
  const size = { width: 600, height: 600 };
  const view = { ...size, camera: frameBounds(specimen.bounds, 3, size, 0.7) };
  expect(pickFace({ view, specimen, bounds: specimen.bounds }, onScreen(view, point).slice(0, 2))).toBe(name);
});
