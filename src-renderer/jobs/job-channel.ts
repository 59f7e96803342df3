import {
  isJobEnd,
  messageOf,
  type JobCommand,
  type JobEnd,
  type JobEvent,
  type JobMessage,
  type JobRequest,
} from '../../src-solver/facade';
import { call } from '../host';

export interface JobHandle {
  ended: Promise<JobEnd>;
  command(command: JobCommand | 'cancel'): void;
}

const listeners = new Map<string, (message: JobMessage) => void>();

export function deliverJobMessage(id: string, message: JobMessage): void {
  listeners.get(id)?.(message);
}

export function startJob(job: JobRequest, onEvent: (event: JobEvent) => void): JobHandle {
  const id = crypto.randomUUID();
  const fail = (error: unknown): void => deliverJobMessage(id, { type: 'failed', reason: messageOf(error) });
  const ended = new Promise<JobEnd>((resolve) => {
    listeners.set(id, (message) => {
      if (!isJobEnd(message)) return onEvent(message);
      listeners.delete(id);
      resolve(message);
    });
  });
  const started = call('startJob', { id, job }).catch(fail);
  return { ended, command: (command) => void started.then(() => call('commandJob', { id, command })).catch(fail) };
}
