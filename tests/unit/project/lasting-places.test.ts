import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  clearSheet,
  moveVertex,
  OUTLINE,
  removeVertex,
  roundVertex,
  splitEdge,
} from '../../../src-renderer/sketch/outline-edits';
import { carryPlaces } from '../../../src-solver/project/places/carry-places';
import { validateProject } from '../../../src-solver/project/validate';
import { withValue } from '../../../src-solver/schema/json';
import { box, plate, point, solve } from '../../support/models';
import { EditedOutline, outlineEdit } from '../../support/outline-edits';

const segment = (from, to) => ({ type: 'segment', from, to });
const lost = expect.objectContaining({ type: 'lost' });

/** The project after some edits, each a function or a key and its value. */
function after(document, ...edits) {
  const versions = [document];
  for (const edit of edits) {
    const now = versions.at(-1);
    versions.push(carryPlaces(now, Array.isArray(edit) ? withValue(now, ...edit) : edit(now), versions.slice(0, -1)));
  }
  return versions.at(-1);
}

it('finds every place on its feature, or marked as lost, after random edits of vertices and holes', () => {
  const property = fc.property(fc.array(outlineEdit, { minLength: 1, maxLength: 10 }), (edits) => {
    const outline = new EditedOutline();
    for (const edit of edits) {
      outline.apply(edit);
      expect(outline.misplaced()).toEqual([]);
    }
  });
  fc.assert(property, { seed: 23, numRuns: 120 });
});

describe('on an own outline', () => {
  const vertices = [
    [0, 0],
    [10, 0],
    [10, 4],
    [0, 4],
  ];
  const own = (groups, changes) =>
    plate({ geometry: { type: 'polygon', vertices }, mesh: { type: 'triangles', size: 1 }, groups, ...changes });
  const split = (index, at) => (document) => splitEdge(document, OUTLINE, index, at);
  const remove = (index) => (document) => removeVertex(document, OUTLINE, index);

  it('a bar keeps its stiffness EA/L when vertices are added before and on its loaded edge', () => {
    const bar = JSON.parse(JSON.stringify(own({})).replaceAll('xmax', 'edge2').replaceAll('xmin', 'edge4'));
    const edited = after(bar, split(0, [3, 0]), split(2, [10, 1]));
    expect(edited.monitors.load.on).toEqual(['edge3', 'edge4']);
    expect(solve(edited).curve('load').at(-1)).toBeCloseTo((30000 * 4 * 0.001) / 10, 4);
  });

  it('a vertex that the form copies, and that is then moved, stays part of its edge', () => {
    const copied = after(own({ a: 'xmin' }), [['geometry', 'vertices', 4], vertices[3]]);
    expect(
      solve({ ...copied, monitors: { a: { type: 'reaction', on: 'a', direction: '-x' } } })
        .curve('a')
        .at(-1),
    ).toBeCloseTo(12, 4);
    expect(
      after(copied, [
        ['geometry', 'vertices', 4],
        [-1, 2],
      ]).groups.a,
    ).toEqual(['edge4', 'edge5']);
  });

  it('a part of an edge stays put, bends with the edge, and outlives the removal of a vertex in line', () => {
    const start = own({ a: segment([2, 0], [6, 0]), b: point(7, 0), c: 'edge1' });
    expect(after(start, (document) => moveVertex(document, OUTLINE, 1, [10, 0], [20, 0])).groups).toEqual(start.groups);
    const bent = after(start, split(0, [5, 0]), (document) => moveVertex(document, OUTLINE, 1, [5, 0], [5, -5]));
    expect(bent.groups).toMatchObject({ a: [segment([2, -2], [5, -5]), segment([5, -5], [6, -4])], b: point(7, -3) });
    const halves = withValue(after(start, split(0, [5, 0])), ['groups', 'c'], 'edge1');
    expect(after(halves, remove(1)).groups.c).toEqual(segment([0, 0], [5, 0]));
  });

  it('a rounded corner is lost, and its edges are kept', () => {
    const rounded = after(own({ a: point(10, 4), b: 'edge3', c: 'xmax' }), (document) =>
      roundVertex(document, OUTLINE, 2, [10, 3], [9, 4], 90),
    );
    expect(rounded.groups).toEqual({ a: lost, b: 'edge4', c: 'xmax' });
    expect(validateProject(rounded).errors).toMatchObject([{ path: ['groups', 'a'], problem: /\(10, 4\), was lost/ }]);
  });

  it('a renamed edge is followed, and a new drawing inherits no number', () => {
    const named = withValue(own({ a: 'base', b: 'edge2' }), ['geometry', 'vertices', 0], { at: [0, 0], edge: 'base' });
    expect(after(named, [['geometry', 'vertices', 0, 'edge'], 'bed']).groups.a).toBe('bed');
    expect(after(named, clearSheet, [['geometry', 'vertices'], vertices]).groups).toEqual({ a: lost, b: lost });
  });

  it('an expression goes on naming its vertex', () => {
    const start = own({ a: point('=geometry.vertices.2.0', 1) });
    expect(after(start, split(0, [3, 0])).groups.a.at[0]).toBe('=geometry.vertices.3.0');
  });
});

describe('on a standard specimen', () => {
  const beam = (groups) =>
    plate({
      geometry: { type: 'notched-beam', length: 440, depth: 100, span: 400, notchDepth: 30, notchWidth: 2 },
      groups,
    });

  it('points, edges and zones follow a resize, also by way of dimensions that make no shape', () => {
    const groups = {
      corner: point(220, 100),
      top: point(110, 100),
      face: segment([1, 30], [1, 0]),
      under: point(-150, 0),
      zone: box([-20, 0], [20, 100]),
      pad: box([-10, 90], [10, 100]),
    };
    const edits = [
      ['notchDepth', 120],
      ['depth', 200],
      ['notchWidth', 4],
      ['length', 880],
    ];
    expect(after(beam(groups), ...edits.map(([key, value]) => [['geometry', key], value])).groups).toEqual({
      corner: point(440, 200),
      top: point(220, 200),
      face: segment([2, 120], [2, 0]),
      under: point(-300, 0),
      zone: box([-20, 0], [20, 200]),
      pad: box([-10, 190], [10, 200]),
    });
  });

  it('what was on the notch is lost with it, and its name is found again', () => {
    const plain = after(beam({ a: 'notch_tip', b: point(1, 15), c: point(100, 0) }), [['geometry', 'notchDepth'], 0]);
    expect(plain.groups).toEqual({ a: lost, b: lost, c: point(100, 0) });
    expect(after(plain, [['geometry', 'notchDepth'], 10]).groups.a).toBe('notch_tip');
  });

  it('a variable moves the places that are plain numbers, and leaves expressions alone', () => {
    const start = plate({
      variables: { h: 4 },
      geometry: { type: 'rectangle', size: [10, '=h'] },
      groups: { a: point(10, 4), b: point(10, '=h / 2') },
    });
    expect(after(start, [['variables', 'h'], 6]).groups).toEqual({ a: point(10, 6), b: start.groups.b });
  });

  it('faces and points of solids follow', () => {
    const solid = (geometry, groups, space) => plate({ space: { type: 'solid', ...space }, geometry, groups });
    const panel = solid(
      { type: 'l-panel', side: 500, loadOffset: 30 },
      { a: box([250, 0, 0], [250, 250, 50]), b: point(500, 250, 50) },
      { thickness: 50 },
    );
    expect(after(panel, [['geometry', 'side'], 300], [['space', 'thickness'], 80]).groups).toEqual({
      a: box([150, 0, 0], [150, 150, 80]),
      b: point(300, 150, 80),
    });
    const cylinder = solid({ type: 'cylinder', diameter: 100, height: 200 }, { a: point(30, 50, 40) });
    expect(after(cylinder, [['geometry', 'diameter'], 150], [['geometry', 'height'], 300]).groups.a).toEqual(
      point(45, 75, 60),
    );
  });
});
