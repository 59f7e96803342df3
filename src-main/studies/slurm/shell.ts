/** Runs a line of POSIX shell where Slurm is: on this machine, or through the user's own ssh. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { InputError } from '../../../src-solver/schema/errors';
import type { Cluster } from './cluster';

const SSH_FAILED = 255;
/** Nothing may wait for a password or for a line that has gone dead. */
const SSH_OPTIONS = ['BatchMode=yes', 'ConnectTimeout=20', 'ServerAliveInterval=15'];

/** One word to a shell, whatever it holds. */
export const quote = (value: string): string => `'${value.replace(/'/g, `'\\''`)}'`;
export const quoteAll = (values: string[]): string => values.map(quote).join(' ');

/** The host did not answer, so a command may or may not have run. */
export class Unreachable extends InputError {}

export interface Process {
  child: ChildProcessWithoutNullStreams;
  /** Rejects with what it said on standard error, unless its status is 0. */
  done: Promise<void>;
}

export function startProgram(program: string, args: string[], task: string, remedy: string, cwd?: string): Process {
  const child = spawn(program, args, { cwd, windowsHide: true });
  let said = '';
  child.stderr.on('data', (text) => (said = `${said}${text}`.slice(-1000)));
  // A program that fails before it has read its input says why by its status.
  child.stdin.on('error', () => {});
  const done = new Promise<void>((resolve, reject) => {
    child.on('error', ({ message }) =>
      reject(new InputError({ file: program, problem: `${task} failed: ${message}`, remedy: `Install ${program}` })),
    );
    child.on('close', (status) => {
      if (status === 0) return resolve();
      const problem = `${task} failed: ${
        said
          .trim()
          .replace(/\s*\n\s*/g, '; ')
          .replace(/\.$/, '') || `status ${status}`
      }`;
      if (program !== 'ssh' || status !== SSH_FAILED) return reject(new InputError({ problem, remedy }));
      reject(
        new Unreachable({
          problem,
          remedy: 'Check that ssh reaches the host without asking anything, by a key or an agent',
        }),
      );
    });
  });
  return { child, done };
}

export function startShell({ host, sshConfig }: Cluster, script: string, task: string, remedy: string): Process {
  if (!host) return startProgram('sh', ['-c', script], task, remedy);
  const options = [...(sshConfig ? ['-F', sshConfig] : []), '-T', ...SSH_OPTIONS.flatMap((option) => ['-o', option])];
  // The login shell may be of any kind, and only has to hand the line on.
  return startProgram('ssh', [...options, '--', host, `sh -c ${quote(script)}`], `${task} on ${host}`, remedy);
}

export async function runShell(
  cluster: Cluster,
  script: string,
  task: string,
  remedy: string,
  input = '',
): Promise<string> {
  const { child, done } = startShell(cluster, script, task, remedy);
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  child.stdin.end(input);
  await done;
  return output;
}

/** Feeds one program's output to another. If either fails, the other is ended, and the first cause is thrown. */
export async function pipe(from: Process, to: Process): Promise<void> {
  from.child.stdin.end();
  from.child.stdout.pipe(to.child.stdin);
  to.child.stdout.resume();
  try {
    await Promise.all([from.done, to.done]);
  } finally {
    for (const { child } of [from, to]) child.kill();
  }
}
