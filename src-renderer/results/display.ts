import type { FieldInfo } from '../../src-solver/facade';
import type { ColourMap } from '../viewport/scene';

/** Not a field of the run: the phases, with the cracks drawn on them by their opening. */
export const CRACKS = 'cracks';

/** How a model of rigid cells is drawn. */
export type Drawing = 'elements' | 'cells' | 'facets' | 'particles';

export interface Display {
  /** Empty for the selected run. */
  folder: string;
  field: string;
  component: string;
  map: ColourMap;
  /** Undefined ends follow the step's values. */
  low?: number;
  high?: number;
  isDeformed: boolean;
  /** Undefined makes the largest displacement of the run visible. */
  deformationScale?: number;
  /** Undefined suits it to the field. */
  drawing?: Drawing;
  showsEdges: boolean;
  showsDirections: boolean;
  hiddenPhases: string[];
  /** Hides elements whose value is under this fraction of the range. */
  threshold: number;
  cut: 'none' | 'clip' | 'slice';
  cutAxis: number;
  cutFraction: number;
}

/** What a view has worked out, for the controls to show. */
export interface Showing {
  fields: FieldInfo[];
  field?: FieldInfo;
  component: string;
  dimension: number;
  phases: string[];
  /** Empty unless the model is one of rigid cells. */
  drawings: Drawing[];
  drawing: Drawing;
  range: [number, number];
  deformationScale: number;
}
