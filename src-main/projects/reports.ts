import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { writeAtomically } from '../../src-solver/formats/files';
import { isJobEnd, type JobEnd, type ReportRequest } from '../../src-solver/runtime/jobs/messages';
import { InputError } from '../../src-solver/schema/errors';
import { LocalRunner, type StartProcess } from '../jobs/local-runner';

export type PrintToPdf = (page: string) => Promise<Uint8Array>;

/** In a process of its own, since the pictures of a large mesh would freeze the window. */
async function writePage(start: StartProcess, request: ReportRequest): Promise<void> {
  const end = await new Promise<JobEnd>((resolve) =>
    new LocalRunner(start, (_, message) => isJobEnd(message) && resolve(message)).start('report', {
      kind: 'report',
      ...request,
    }),
  );
  if (end.type === 'refused') throw new InputError(end.finding);
  if (end.type === 'failed') throw new Error(end.reason);
}

/** As PDF if `to` says so and there is a way to print, and else as HTML. */
export async function saveReport(start: StartProcess, request: ReportRequest, print?: PrintToPdf): Promise<void> {
  const { to } = request;
  if (!print || extname(to).toLowerCase() !== '.pdf') return writePage(start, request);
  const scratch = mkdtempSync(join(tmpdir(), 'fissura-report-'));
  try {
    const page = join(scratch, 'report.html');
    await writePage(start, { ...request, to: page });
    writeAtomically(to, [await print(page)]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
