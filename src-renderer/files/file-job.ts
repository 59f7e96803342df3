import { InputError, type FileResults, type FileTask } from '../../src-solver/facade';
import { startJob } from '../jobs/job-channel';

/** Reads or writes in a process of its own. Rejects with words for the user. */
export async function runFileTask<Task extends FileTask>(task: Task): Promise<FileResults[Task['type']]> {
  let result: unknown;
  const end = await startJob({ kind: 'file', task }, (event) => {
    if (event.type === 'file') result = event.result;
  }).ended;
  if (end.type === 'done') return result as FileResults[Task['type']];
  throw end.type === 'refused'
    ? new InputError(end.finding)
    : new Error(end.type === 'failed' ? end.reason : 'It was cancelled.');
}
