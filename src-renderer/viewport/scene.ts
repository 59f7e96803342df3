import {
  interpolateCividis,
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Bounds } from '../../src-solver/facade';
import type { Theme } from '../shell/ui-store';

/** Polygons or lines that share no vertices: shape i has those from `start[i]` up to `start[i + 1]`. */
export interface Shapes {
  points: Float32Array;
  start: Int32Array;
}

export interface Colouring {
  /** One per vertex. */
  values: Float32Array;
  map: ColourMap;
  range: [number, number];
  /** The number of plain colours that stand for the map; none for a continuous one. */
  bands?: number;
}

export interface Layer extends Shapes {
  id: string;
  style: 'fill' | 'outline' | 'lines';
  colour: string | Colouring;
  /** Of lines, in pixels. */
  width?: number;
  opacity?: number;
  /** Whether it is a part of the surface in view, which a cut has shaped already. */
  isOnSurface?: boolean;
}

export interface Scene {
  dimension: 2 | 3;
  bounds: Bounds;
  /** Later layers cover earlier ones at the same place. */
  layers: Layer[];
}

/** The first four are perceptually uniform. */
export const COLOUR_MAPS = {
  viridis: interpolateViridis,
  plasma: interpolatePlasma,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  'blue–red': (fraction: number): string => interpolateRdBu(1 - fraction),
  rainbow: interpolateTurbo,
};
export type ColourMap = keyof typeof COLOUR_MAPS;

export const isDiverging = (map: ColourMap): boolean => map === 'blue–red';

/** One that the map does not hold. */
export const contrastTo = (map: ColourMap): string => (map === 'plasma' || map === 'inferno' ? '#19e3ff' : '#ff1fb4');

export function colourAt({ map, bands }: Pick<Colouring, 'map' | 'bands'>, fraction: number): string {
  return COLOUR_MAPS[map](bands ? (Math.min(bands - 1, Math.floor(fraction * bands)) + 0.5) / bands : fraction);
}

export const PALETTES = {
  light: {
    canvas: '#ffffff',
    body: '#d9dde2',
    mortar: '#ece8df',
    grain: '#a3adb8',
    edge: '#6b7683',
    outline: '#39434f',
    mark: '#e8590c',
    text: '#1c232b',
  },
  dark: {
    canvas: '#121417',
    body: '#545d68',
    mortar: '#8b8980',
    grain: '#b9c2cc',
    edge: '#20252b',
    outline: '#c9d1da',
    mark: '#ff8a3d',
    text: '#e2e6eb',
  },
} satisfies Record<Theme, Record<string, string>>;

export type Palette = (typeof PALETTES)[Theme];

/** From #rrggbb or rgb(r, g, b) to shares. */
export function toRgb(colour: string): [number, number, number] {
  const parts = colour.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/\d+/g) ?? []).map(Number);
  return [parts[0] / 255, parts[1] / 255, parts[2] / 255];
}
