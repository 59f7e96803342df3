import { describeFileError } from '../../formats/files';
import { formatFinding, InputError, messageOf } from '../../schema/errors';

export const OUT_OF_MEMORY = 'Use a coarser mesh, or a machine with more memory';

export function isOutOfMemory(error: unknown): boolean {
  return /allocation failed|out of memory|Invalid typed array length/i.test(messageOf(error));
}

/** One sentence or two on why a job could not go on. */
export function describeFailure(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const finding = describeFileError(error);
  if (finding) return formatFinding(finding);
  const message = messageOf(error);
  if (isOutOfMemory(error)) return `Memory ran out (${message}). ${OUT_OF_MEMORY}.`;
  return `Internal error: ${message}. Please report it with the project file.`;
}
