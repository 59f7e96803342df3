import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef } from 'vue';
import { formatFinding, type JobEnd, type JobEvent, type ProjectRequest } from '../../src-solver/facade';
import { call } from '../host';
import { usePreview } from '../model/preview-store';
import { useProject } from '../model/project-store';
import { useRuns } from '../results/run-store';
import { capitalise } from '../shell/format';
import { useUi } from '../shell/ui-store';
import { startJob, type JobHandle } from './job-channel';

export interface QueuedRun {
  id: number;
  title: string;
  request: ProjectRequest;
  state: 'waiting' | 'running' | 'paused' | 'stopping';
  activity: string;
  share: number;
  secondsLeft?: number;
  folder?: string;
}

/** What a run said while it ran here. The folder's log.txt keeps the lines for good. */
export interface Diary {
  lines: string[];
  residuals: number[];
}

const MOST_KEPT = 2000;
/** The time left is judged from the pace over this many steps. */
const PACE_STEPS = 30;

/** Runs wait in a queue and go one at a time, since each uses every core. */
export const useJobs = defineStore('jobs', () => {
  const [ui, store, results] = [useUi(), useProject(), useRuns()];
  const runs = ref<QueuedRun[]>([]);
  const current = computed<QueuedRun | undefined>(() => runs.value[0]);
  const diaries = shallowRef(new Map<string, Diary>());
  let handle: JobHandle | undefined;
  let draining: Promise<void> | undefined;
  let pace: { time: number; share: number }[] = [];
  let lastId = 0;

  function add(title: string, request: ProjectRequest): void {
    runs.value.push({
      id: ++lastId,
      title,
      request: markRaw(request),
      state: 'waiting',
      activity: 'Waiting',
      share: 0,
    });
    ui.screen = 'results';
    draining ??= drain().finally(() => (draining = undefined));
  }

  function enqueue(): void {
    if (!store.opened || !store.requireValid()) return;
    add(store.title, { kind: 'run', source: store.source, destination: { shelf: store.opened.shelf } });
  }

  /** Goes on with the run's own copy of the project, whatever has been edited since. */
  async function resume(folder: string): Promise<void> {
    const { project, manifest } = await call('readRun', { folder });
    add(manifest.title, { kind: 'run', source: { document: project, folder }, destination: { folder }, resume: true });
  }

  function advance(run: QueuedRun, step: number, share: number): void {
    Object.assign(run, { activity: `Step ${step}`, share: step === 0 ? 0 : Math.max(run.share, share) });
    pace = [...pace.slice(-PACE_STEPS), { time: performance.now(), share: run.share }];
    const gained = run.share - pace[0].share;
    run.secondsLeft =
      pace.length > 3 && gained > 0
        ? ((1 - run.share) * (performance.now() - pace[0].time)) / gained / 1000
        : undefined;
  }

  function onEvent(run: QueuedRun, diary: Diary, event: JobEvent): void {
    if (event.type === 'progress') Object.assign(run, { activity: event.activity, share: event.share });
    else if (event.type === 'notice') ui.tell(event.line);
    else if (event.type === 'warning') diary.lines.push(`Warning: ${formatFinding(event.finding)}`);
    else if (event.type === 'log') diary.lines.push(event.line);
    else if (event.type === 'iteration') diary.residuals.push(event.residual);
    else if (event.type === 'started') {
      run.folder = event.folder;
      diaries.value = new Map(diaries.value).set(event.folder, diary);
      void ui.attempt(() => results.follow(event.folder));
    } else if (event.type === 'step' && run.folder) {
      advance(run, event.row[0], event.progress);
      results.addStep(run.folder, event.row, event.hasFrame);
    }
    for (const list of [diary.lines, diary.residuals])
      if (list.length > 1.5 * MOST_KEPT) list.splice(0, list.length - MOST_KEPT);
    results.touch();
  }

  function reportEnd(run: QueuedRun, end: JobEnd): void {
    if (end.type === 'refused') usePreview().showRefusal(end.finding);
    else if (end.type === 'failed') ui.tell(end.reason, 'error');
    else if (end.type === 'done' && end.run && end.run.summary.status !== 'completed' && run.state !== 'stopping') {
      ui.tell(`The run ended early. ${capitalise(end.run.summary.reason)}`, 'error');
    }
  }

  async function drain(): Promise<void> {
    for (let run = current.value; run; run = current.value) {
      const [own, diary] = [run, { lines: [], residuals: [] }];
      Object.assign(run, { state: 'running', activity: 'Starting' });
      pace = [];
      handle = startJob(run.request, (event) => onEvent(own, diary, event));
      reportEnd(run, await handle.ended);
      await ui.attempt(() => results.refresh(own.folder));
      runs.value.shift();
    }
  }

  function togglePause(): void {
    const run = current.value;
    if (!run || run.state === 'stopping') return;
    run.state = run.state === 'paused' ? 'running' : 'paused';
    pace = [];
    handle?.command(run.state === 'paused' ? 'pause' : 'continue');
  }

  /** A second request ends a run that has not answered the first. */
  function stop(run: QueuedRun): void {
    if (run !== current.value) return void runs.value.splice(runs.value.indexOf(run), 1);
    handle?.command(run.state === 'stopping' ? 'cancel' : 'stop');
    run.state = 'stopping';
  }

  function stopCurrent(): void {
    if (usePreview().activity) usePreview().cancel();
    else if (current.value) stop(current.value);
  }

  async function stopAll(): Promise<void> {
    usePreview().cancel();
    [...runs.value].reverse().forEach(stop);
    await draining;
  }

  return { runs, current, diaries, enqueue, resume, togglePause, stop, stopCurrent, stopAll };
});
