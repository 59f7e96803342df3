/** The outline and named places of each standard specimen. */
import { brief, refuse } from '../../schema/errors';
import type { Geometry, GeometryOf } from '../../schema/sections/geometry';
import type { Selection } from '../../schema/sections/selection';
import type { Point2 } from '../plane';
import { wallShape } from './masonry-wall';
import { loopThrough, rectangleLoop, type Corner, type PlaneShape } from './outline';
import { ownOutline } from './own-outline';

/** A drawing is plane too, but it becomes a polygon only when its file is read. */
const WITHOUT_OUTLINE = ['box', 'cylinder', 'mesh-file', 'stl-file', 'step-file', 'dxf-file', 'picture'] as const;

export type PlaneGeometry = Exclude<Geometry, { type: (typeof WITHOUT_OUTLINE)[number] }>;

export function isPlaneGeometry(geometry: Geometry): geometry is PlaneGeometry {
  return WITHOUT_OUTLINE.every((type) => type !== geometry.type);
}

const at = (x: number, y: number): Selection[] => [{ type: 'point', at: [x, y] }];
const between = (from: Point2, to: Point2): Selection[] => [{ type: 'segment', from: [...from], to: [...to] }];
const strip = (x: number, y: number, width: number): Selection[] =>
  width > 0 ? between([x - width / 2, y], [x + width / 2, y]) : at(x, y);
const curve = (sign: number): string[] => [sign > 0 ? 'curve_right' : 'curve_left'];

function requireBelow(key: string, value: number, limit: number, what: string, allowEqual = false): void {
  if (value < limit || (allowEqual && value === limit)) return;
  const remedy = `Keep it ${allowEqual ? 'at or ' : ''}below ${brief(limit)}`;
  refuse(['geometry', key], `${brief(value)} does not fit ${what}`, remedy);
}

function beam(geometry: GeometryOf<'notched-beam'>): PlaneShape {
  const { length, depth, span, notchDepth, notchWidth, notchOffset, loadWidth, loadSpan } = geometry;
  const isNotched = notchDepth > 0;
  const gaugeLength = geometry.gaugeLength ?? (isNotched ? notchWidth : Math.min(depth, span));
  requireBelow('span', span, length, 'the length of the beam', true);
  requireBelow('notchDepth', notchDepth, depth, 'the depth of the beam');
  if (isNotched) requireBelow('notchWidth', notchWidth, span, 'between the supports');
  requireBelow('notchOffset', Math.abs(notchOffset), (span - notchWidth) / 2, 'between the supports');
  requireBelow('loadSpan', loadSpan, span, 'between the supports');
  requireBelow(
    'loadWidth',
    loadWidth,
    loadSpan > 0 ? Math.min(loadSpan, length - loadSpan) : length,
    'on the beam',
    true,
  );
  requireBelow('gaugeLength', gaugeLength, length - 2 * Math.abs(notchOffset), 'on the beam', true);
  if (isNotched && gaugeLength < notchWidth) {
    refuse(['geometry', 'gaugeLength'], 'the feet of the gauge are inside the notch', `Make it at least ${notchWidth}`);
  }
  const [left, right] = [notchOffset - notchWidth / 2, notchOffset + notchWidth / 2];
  const notch: Point2[] = isNotched
    ? [
        [left, 0],
        [left, notchDepth],
        [right, notchDepth],
        [right, 0],
      ]
    : [];
  const end = length / 2;
  return {
    loops: [loopThrough([[-end, 0], ...notch, [end, 0], [end, depth], [-end, depth]])],
    groups: {
      support_left: at(-span / 2, 0),
      support_right: at(span / 2, 0),
      load: (loadSpan > 0 ? [-loadSpan / 2, loadSpan / 2] : [0]).flatMap((x) => strip(x, depth, loadWidth)),
      mouth_left: at(notchOffset - gaugeLength / 2, 0),
      mouth_right: at(notchOffset + gaugeLength / 2, 0),
      ...(isNotched && { notch_tip: between([left, notchDepth], [right, notchDepth]) }),
    },
  };
}

function doubleNotchedPanel(geometry: GeometryOf<'double-notched-panel'>): PlaneShape {
  const { size, notchDepth, notchWidth } = geometry;
  const [width, height] = size;
  const gaugeLength = geometry.gaugeLength ?? Math.max(height / 3, notchWidth);
  requireBelow('notchDepth', notchDepth, width / 2, 'the width of the panel');
  requireBelow('notchWidth', notchWidth, height, 'the height of the panel');
  requireBelow('gaugeLength', gaugeLength, height, 'the height of the panel', true);
  requireBelow('notchWidth', notchWidth, gaugeLength, 'between the feet of the gauge', true);
  const low = (height - notchWidth) / 2;
  const high = (height + notchWidth) / 2;
  const tip = width - notchDepth;
  const feet = (y: number): Selection[] => [...at(0, y), ...at(width, y)];
  return {
    loops: [
      loopThrough([
        [0, 0],
        { at: [width, 0], groups: ['right_lower'] },
        ...([
          [width, low],
          [tip, low],
          [tip, high],
        ] as const),
        { at: [width, high], groups: ['right_upper'] },
        [width, height],
        { at: [0, height], groups: ['left_upper'] },
        ...([
          [0, high],
          [notchDepth, high],
          [notchDepth, low],
        ] as const),
        { at: [0, low], groups: ['left_lower'] },
      ]),
    ],
    groups: { gauge_lower: feet((height - gaugeLength) / 2), gauge_upper: feet((height + gaugeLength) / 2) },
  };
}

function lPanel({ side, loadOffset }: GeometryOf<'l-panel'>): PlaneShape {
  const half = side / 2;
  requireBelow('loadOffset', loadOffset, half, 'on the arm');
  return {
    loops: [
      loopThrough([{ at: [0, 0], groups: ['base'] }, [half, 0], [half, half], [side, half], [side, side], [0, side]]),
    ],
    groups: { load: at(side - loadOffset, half), corner: at(half, half) },
  };
}

function dogBone(geometry: GeometryOf<'dog-bone'>): PlaneShape {
  const { size, neckWidth, radius, gaugeLength = Math.min(neckWidth, size[1]) } = geometry;
  const [x, y] = [size[0] / 2, size[1] / 2];
  requireBelow('neckWidth', neckWidth, size[0], 'the width at the ends');
  requireBelow('gaugeLength', gaugeLength, size[1], 'the height', true);
  const cut = x - neckWidth / 2;
  if (radius < cut)
    refuse(['geometry', 'radius'], 'is too small to reach from the neck to the side', `Make it at least ${brief(cut)}`);
  requireBelow('radius', radius, (y * y + cut * cut) / (2 * cut), 'the height', true);
  const full = Math.sqrt(cut * (2 * radius - cut));
  const reach = y - full < 1e-9 * y ? y : full;
  const arc = -Math.acos(1 - cut / radius);
  const side = (sign: number): (Corner | Point2)[] => [
    [sign * x, -sign * y],
    { at: [sign * x, -sign * reach], arc, groups: curve(sign) },
    { at: [(sign * neckWidth) / 2, 0], arc, groups: curve(sign) },
    [sign * x, sign * reach],
    [sign * x, sign * y],
  ];
  return {
    loops: [loopThrough([...side(1), ...side(-1)])],
    groups: { gauge_lower: at(0, -gaugeLength / 2), gauge_upper: at(0, gaugeLength / 2) },
  };
}

function disc({ diameter, stripWidth }: GeometryOf<'disc'>): PlaneShape {
  requireBelow('stripWidth', stripWidth, diameter, 'the diameter');
  const arc = Math.acos(stripWidth / diameter);
  const x = stripWidth / 2;
  const y = (diameter / 2) * Math.sin(arc);
  const radius = diameter / 2;
  const half = (sign: number, group: string): Corner[] => [
    { at: [-sign * x, -sign * y], groups: [group] },
    { at: [sign * x, -sign * y], arc, groups: curve(sign) },
    { at: [sign * radius, 0], arc, groups: curve(sign) },
  ];
  return {
    loops: [loopThrough([...half(1, 'support'), ...half(-1, 'load')])],
    groups: { gauge_left: at(-radius / 2, 0), gauge_right: at(radius / 2, 0) },
  };
}

function wedgeSplitting({ size, groove, notchDepth, notchWidth }: GeometryOf<'wedge-splitting'>): PlaneShape {
  const [width, height] = size;
  requireBelow('groove', groove[0], width, 'the width of the block');
  requireBelow('groove', groove[1], notchDepth, 'above the tip of the notch');
  requireBelow('notchDepth', notchDepth, height, 'the height of the block');
  requireBelow('notchWidth', notchWidth, groove[0], 'in the groove');
  const side = width / 2;
  const wall = groove[0] / 2;
  const face = notchWidth / 2;
  const floor = height - groove[1];
  const tip = height - notchDepth;
  const right: Point2[] = [
    [side, 0],
    [side, height],
    [wall, height],
    [wall, floor],
    [face, floor],
    [face, tip],
  ];
  const left = right.map(([x, y]): Point2 => [-x, y]).reverse();
  const roller = (height + floor) / 2;
  return {
    loops: [loopThrough([...right, ...left])],
    groups: {
      support: at(0, 0),
      load_left: at(-wall, roller),
      load_right: at(wall, roller),
      mouth_left: at(-wall, height),
      mouth_right: at(wall, height),
      notch_tip: between([-face, tip], [face, tip]),
    },
  };
}

export function buildShape(geometry: PlaneGeometry): PlaneShape {
  switch (geometry.type) {
    case 'rectangle':
      return { loops: [rectangleLoop([0, 0], geometry.size)], groups: {} };
    case 'notched-beam':
      return beam(geometry);
    case 'double-notched-panel':
      return doubleNotchedPanel(geometry);
    case 'l-panel':
      return lPanel(geometry);
    case 'dog-bone':
      return dogBone(geometry);
    case 'disc':
      return disc(geometry);
    case 'wedge-splitting':
      return wedgeSplitting(geometry);
    case 'masonry-wall':
      return wallShape(geometry);
    case 'polygon':
      return ownOutline(geometry);
  }
}
