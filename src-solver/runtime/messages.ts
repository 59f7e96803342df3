/** What a job is asked, and what it says. Types only, so that every process can import them. */
import type { Mesostructure } from '../geometry/mesostructure';
import type { Mesh } from '../mesh/mesh';
import type { Finding } from '../project/errors';
import type { JsonObject } from '../project/json';
import type { Summary } from '../results/run-types';

export type Destination =
  /** This very folder. */
  | { folder: string }
  /** The next numbered folder in this one; when resuming, the latest. */
  | { shelf: string };

export interface RunOptions {
  destination: Destination;
  resume?: boolean;
  threads?: number;
}

export type JobRequest = { source: { document: JsonObject; folder: string } } & (
  { kind: 'aggregates' | 'mesh' | 'check' } | ({ kind: 'run' } & RunOptions)
);

export type JobCommand = 'pause' | 'continue' | 'stop';

export interface CheckReport {
  nodes: number;
  elements: number;
  interfaces: number;
  unknowns: number;
  memoryMB: number;
}

export type JobEvent =
  | { type: 'progress'; activity: string; share: number }
  | { type: 'warning'; finding: Finding }
  | { type: 'log'; line: string }
  | { type: 'notice'; line: string }
  | { type: 'aggregates'; mesostructure: Mesostructure }
  | { type: 'mesh'; mesh: Mesh }
  | { type: 'checked'; report: CheckReport }
  | { type: 'started'; folder: string }
  | { type: 'iteration'; residual: number }
  | { type: 'step'; row: number[]; hasFrame: boolean; progress: number };

/** The last thing that a job says. */
export type JobEnd =
  | { type: 'done'; run?: { folder: string; summary: Summary } }
  | { type: 'refused'; finding: Finding }
  | { type: 'failed'; reason: string }
  | { type: 'cancelled' };

export type JobMessage = JobEvent | JobEnd;

export function isJobEnd(message: JobMessage): message is JobEnd {
  return ['done', 'refused', 'failed', 'cancelled'].includes(message.type);
}
