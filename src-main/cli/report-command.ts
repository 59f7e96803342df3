import { writeReport } from '../../src-solver/runtime/files/report';
import { EXIT } from './exit-status';

export function reportCommand(folder: string, { to }: { to: string }): number {
  writeReport(folder, to);
  console.log(`Wrote the report of ${folder} to ${to}.`);
  return EXIT.done;
}
