/** The studies that a workbench has going. The window reads their state, and may come and go meanwhile. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { writeAtomically } from '../../src-solver/formats/files';
import { readStudy, readStudyManifest, readStudyProject } from '../../src-solver/runtime/files/study-reader';
import { describeFailure } from '../../src-solver/runtime/jobs/failures';
import { InputError } from '../../src-solver/schema/errors';
import { childOf } from '../../src-solver/schema/json';
import type { StudyCard, StudyProgress, StudyView, ExecutionTarget } from '../host/api';
import type { StartProcess } from '../jobs/local-runner';
import { homeFolder } from '../projects/home';
import { advanceStudy, cancelStudy, clusterOf } from './run-study';
import { requireCluster } from './slurm/cluster';
import { listStudyFolders, studyListFor } from './study-folder';

interface Session {
  progress: StudyProgress;
  interruption: AbortController;
  /** Present while it is going. */
  ended?: Promise<void>;
}

const targetFile = (): string => join(homeFolder(), 'venue.json');

/** Where the user last ran a study. */
export function lastVenue(): ExecutionTarget {
  try {
    return existsSync(targetFile()) ? (JSON.parse(readFileSync(targetFile(), 'utf8')) as ExecutionTarget) : {};
  } catch {
    return {};
  }
}

/** Newest first. One that cannot be read is left out, so that it does not hide the others. */
export function listStudies(runListOf: string): StudyCard[] {
  return listStudyFolders(studyListFor(runListOf))
    .reverse()
    .flatMap((folder) => {
      try {
        const type = String(childOf(readStudyProject(folder).document.study, 'type'));
        const { started } = readStudyManifest(folder);
        return { folder, name: basename(folder), type, started, isOnCluster: clusterOf(folder) !== undefined };
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
}

export class StudyService {
  private readonly sessions = new Map<string, Session>();

  constructor(private readonly startProcess: StartProcess) {}

  /** Without a venue, it picks up the study's jobs on their cluster. */
  advance(given: string, venue?: ExecutionTarget, retry?: string[]): void {
    const folder = resolve(given);
    if (this.sessions.get(folder)?.ended || (!venue && !clusterOf(folder))) return;
    const slurm = venue?.isOnSlurm ? requireCluster(venue.cluster ?? {}) : undefined;
    if (venue) writeAtomically(targetFile(), [JSON.stringify(venue)]);
    const progress: StudyProgress = { activities: {}, notices: [] };
    const session: Session = { progress, interruption: new AbortController() };
    this.sessions.set(folder, session);
    session.ended = advanceStudy(folder, this.startProcess, {
      ...{ slurm, retry, jobs: venue?.jobs, threads: venue?.threads, signal: session.interruption.signal },
      onActivity: (name, text, share) => (progress.activities[name] = { text, share }),
      onNotice: (line) => (progress.notices = [...new Set([...progress.notices, line])].slice(-3)),
      onRun: ({ name }) => delete progress.activities[name],
    })
      .catch((error: unknown) => (progress.failure = describeFailure(error)))
      .then(() => {
        progress.activities = {};
        session.ended = undefined;
      });
  }

  read(folder: string): StudyView {
    const session = this.sessions.get(resolve(folder));
    return {
      ...readStudy(folder),
      progress: session?.progress ?? { activities: {}, notices: [] },
      isGoing: session?.ended !== undefined,
      isOnCluster: clusterOf(folder) !== undefined,
    };
  }

  /** Stops its runs here, or cancels those on the cluster. Either way their steps are kept. */
  async stop(folder: string): Promise<void> {
    const session = this.sessions.get(resolve(folder));
    session?.interruption.abort();
    await session?.ended;
    await cancelStudy(folder);
  }

  /** Whether closing now would stop any run. */
  hasLocalRuns(): boolean {
    return [...this.sessions].some(([folder, { ended }]) => ended && !clusterOf(folder));
  }

  /** Runs here are stopped, and jobs on a cluster go on unwatched. */
  async leaveAll(): Promise<void> {
    for (const { interruption } of this.sessions.values()) interruption.abort();
    await Promise.all([...this.sessions.values()].map(({ ended }) => ended));
  }
}
