/** Conclusions as plain data, which the workbench, the command and the report each show in their own way. */
import type { Series } from './axes';

export interface TableExhibit {
  type: 'table';
  title: string;
  head: string[];
  rows: string[][];
}

export interface ChartExhibit {
  type: 'chart';
  title: string;
  xTitle: string;
  yTitle: string;
  series: Series[];
  isLogX?: boolean;
  isLogY?: boolean;
  omitsZeroX?: boolean;
}

export interface NoteExhibit {
  type: 'note' | 'warning';
  text: string;
}

export type Exhibit = TableExhibit | ChartExhibit | NoteExhibit;

export const note = (text: string): NoteExhibit => ({ type: 'note', text });
export const warning = (text: string): NoteExhibit => ({ type: 'warning', text });
