/** What a study says of the verdicts of its runs. */
import { note, warning, type NoteExhibit } from '../report/exhibits';
import { failedChecks } from '../results/checks/wording';
import { hasEnded, type StudyRun } from './study-types';

const MOST_NAMED = 8;

function nameRuns(runs: StudyRun[]): string {
  const names = runs.slice(0, MOST_NAMED).map(({ name }) => name);
  const more = runs.length > MOST_NAMED ? ` and ${runs.length - MOST_NAMED} more` : '';
  return runs.length === 1 ? `Run ${names[0]} is` : `Runs ${names.join(', ')}${more} are`;
}

/** A warning for each verdict and leading cause, told by the first run that has it. */
export function verdictNotes(runs: StudyRun[]): NoteExhibit[] {
  const judged = runs.filter((run) => hasEnded(run) && run.summary?.verdict);
  const byCause = new Map<string, StudyRun[]>();
  for (const run of judged) {
    const [cause] = failedChecks(run.summary ?? {});
    const key = `${cause?.severity} ${cause?.id}`;
    if (cause) byCause.set(key, [...(byCause.get(key) ?? []), run]);
  }
  if (byCause.size === 0) return judged.length > 0 ? [note('Every run that has ended is sound.')] : [];
  return [...byCause.values()].map((alike) => {
    const [{ severity, message, remedy }] = failedChecks(alike[0].summary ?? {});
    const fate = severity === 'invalid' ? 'invalid, and in no figure' : 'doubtful';
    return warning(
      `${nameRuns(alike)} ${fate}. ${alike.length > 1 ? `Run ${alike[0].name}: ` : ''}${message} ${remedy}`,
    );
  });
}
