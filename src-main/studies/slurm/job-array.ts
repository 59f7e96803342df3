/** One study's job array, by Slurm's own commands. Accounting (sacct) is not needed. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { isLockFile } from '../../../src-solver/results/run-lock';
import { isRunFolder } from '../../../src-solver/results/run-reader';
import { caseFile, runFolder, STUDY_FILES } from '../../../src-solver/runtime/files/study-layout';
import { ROOT } from '../../../src-solver/runtime/installation';
import type { Cluster } from './cluster';
import { pipe, quote, quoteAll, runShell, startProgram, startShell } from './shell';

const JOB_FOLDER = 'slurm';
const CHECK_SLURM = 'Check that Slurm’s commands work there';
const CHECK_DISK = 'Check the folder, and the space on its disk';

export class JobArray {
  private readonly name: string;
  /** The study's folder as the cluster's nodes see it. */
  private readonly place: string;

  constructor(
    private readonly cluster: Cluster,
    private readonly folder: string,
    id: string,
  ) {
    this.name = `fissura-${id}`;
    const remote = posix.join((cluster.remoteFolder ?? 'fissura-studies').replace(/^~(\/|$)/, './'), id);
    this.place = !cluster.host ? folder : posix.isAbsolute(remote) ? remote : `./${remote}`;
  }

  /** Without a host the nodes share this machine's files, and so run this very copy. */
  private get program(): string {
    const { program, host } = this.cluster;
    if (program?.startsWith('~/')) return `"$HOME"/${quote(program.slice(2))}`;
    if (program || host) return quote(program ?? 'fissura');
    return `env ELECTRON_RUN_AS_NODE=1 ${quoteAll([process.execPath, join(ROOT, 'out', 'node', 'cli.js')])}`;
  }

  private inPlace(script: string): string {
    return `cd ${quote(this.place)} && ${script}`;
  }

  async version(): Promise<string> {
    const remedy = 'Install Fissura on the cluster, and give its path as the program';
    const output = await runShell(this.cluster, `${this.program} --version`, 'Starting Fissura', remedy);
    return output.trim().split('\n').pop() ?? '';
  }

  /** A run that was begun goes along, so that it is resumed. */
  async upload(runs: string[]): Promise<void> {
    if (!this.cluster.host) return;
    const names = [STUDY_FILES.inputs, ...runs.flatMap((run) => [caseFile(run), runFolder(run)])];
    const present = names.filter((name) => existsSync(join(this.folder, name)));
    const unpack = `mkdir -p ${quote(this.place)} && ${this.inPlace(`rm -rf ${quoteAll(runs.map(runFolder))} && tar -xf -`)}`;
    await pipe(
      startProgram('tar', ['-cf', '-', ...present], 'Packing the study', CHECK_DISK, this.folder),
      startShell(this.cluster, unpack, 'Copying the study', CHECK_DISK),
    );
  }

  /** Index i of the array solves `runs[i]`. Returns the job's number. */
  async submit(runs: string[]): Promise<string> {
    const { partition, account, time, memory, options = [], jobs, threads = 1 } = this.cluster;
    const script = [
      '#!/bin/sh',
      `set -- ${quoteAll(runs)}`,
      'shift "$SLURM_ARRAY_TASK_ID"',
      // Only a task that Slurm killed and put back in the queue can have left a lock here.
      `rm -f "${runFolder('$1')}"/writer.*.lock`,
      `exec ${this.program} run "${caseFile('$1')}" --out "${runFolder('$1')}" --resume --threads ${quote(String(threads))}`,
    ];
    const given = Object.entries({ partition, account, time, mem: memory }).filter(([, value]) => value !== undefined);
    const flags = [
      ...given.map(([flag, value]) => `--${flag}=${value}`),
      ...options,
      ...['--parsable', `--job-name=${this.name}`, `--cpus-per-task=${threads}`, `--output=${JOB_FOLDER}/%a.log`],
      `--array=0-${runs.length - 1}${jobs ? `%${jobs}` : ''}`,
    ];
    const [folder, file] = [JOB_FOLDER, `${JOB_FOLDER}/job.sh`];
    const line = `mkdir -p ${folder} && rm -f ${folder}/*.log && cat > ${file} && sbatch ${quoteAll(flags)} ${file}`;
    const remedy = `${CHECK_SLURM}, and the partition, account, time and memory`;
    const output = await runShell(this.cluster, this.inPlace(line), 'Submitting', remedy, `${script.join('\n')}\n`);
    return /^\d+/m.exec(output)?.[0] ?? '';
  }

  /** The state of each index that has not left the queue. */
  async queue(): Promise<Map<number, string>> {
    const line = `squeue ${quoteAll(['--noheader', '--all', '--array', `--name=${this.name}`, '--format=%K %T'])}`;
    const output = await runShell(this.cluster, line, 'Reading the queue', CHECK_SLURM);
    return new Map([...output.matchAll(/^(\d+) (\w+)/gm)].map(([, index, state]) => [Number(index), state]));
  }

  async cancel(): Promise<void> {
    await runShell(this.cluster, `scancel ${quote(`--name=${this.name}`)}`, 'Cancelling', CHECK_SLURM);
  }

  /** Brings home the folders of runs that have left the queue. What is here is replaced only by a whole copy. */
  async collect(runs: string[]): Promise<void> {
    const names = runs.map(runFolder);
    if (this.cluster.host) {
      mkdirSync(join(this.folder, STUDY_FILES.runs), { recursive: true });
      const staging = mkdtempSync(join(this.folder, '.collecting-'));
      try {
        const pack = this.inPlace(`mkdir -p ${quoteAll(names)} && tar -cf - ${quoteAll(names)}`);
        await pipe(
          startShell(this.cluster, pack, 'Collecting runs', CHECK_DISK),
          startProgram('tar', ['-xf', '-'], 'Unpacking runs', CHECK_DISK, staging),
        );
        for (const name of names.filter((one) => isRunFolder(join(staging, one)))) {
          rmSync(join(this.folder, name), { recursive: true, force: true });
          renameSync(join(staging, name), join(this.folder, name));
        }
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    }
    // The lock of a killed task names another machine, and would count as alive for ever.
    for (const folder of names.map((name) => join(this.folder, name)).filter(existsSync))
      for (const lock of readdirSync(folder).filter(isLockFile)) rmSync(join(folder, lock));
  }

  /** The end of what a task and Slurm printed, without the progress bar. */
  async lastWords(index: number): Promise<string> {
    const line = this.inPlace(`{ tail -n 20 ${quote(`${JOB_FOLDER}/${index}.log`)} || true; }`);
    const lines = (await runShell(this.cluster, line, 'Reading a job’s log', CHECK_DISK)).split('\n');
    const fromSlurm = lines.filter((one) => one.startsWith('slurm'));
    return (fromSlurm.length > 0 ? fromSlurm : lines.filter((one) => one && !/^\[[#.]/.test(one)).slice(-3)).join(' ');
  }
}
