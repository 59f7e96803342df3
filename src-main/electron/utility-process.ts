import { utilityProcess } from 'electron';
import { JOB_SCRIPT, type StartProcess } from '../jobs/local-runner';

export const forkUtility: StartProcess = (onMessage, onExit) => {
  const child = utilityProcess.fork(JOB_SCRIPT, [], { serviceName: 'Fissura solver' });
  child.on('message', onMessage);
  child.on('exit', (code) => onExit(`status ${code}`));
  const kill = (): void => {
    // A process can be ended only once it has begun.
    if (!child.kill()) child.once('spawn', () => child.kill());
  };
  return { send: (message) => child.postMessage(message), kill };
};
