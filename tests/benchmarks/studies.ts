import { join } from 'node:path';
import { fixed, newFolder, ROOT, timeProcess } from './measure';

function ensemble(jobs) {
  const args = ['study', 'beam-ensemble', '--out', newFolder(), '--jobs', String(jobs), '--threads', '1'];
  const { seconds, status, stderr } = timeProcess(process.execPath, [join(ROOT, 'bin', 'fissura.js'), ...args]);
  if (status !== 0) throw new Error(`The ensemble did not complete: ${stderr}`);
  return seconds;
}

export const STUDIES = {
  ensemble() {
    const [one, two] = [ensemble(1), ensemble(2)];
    console.log(`  one run at a time: ${fixed(one)} s; two: ${fixed(two)} s; ratio ${fixed(one / two)}`);
  },
};
