import type { FileChoice } from '../../src-main/host/api';
import { call, isDesktop } from '../host';
import FileDialog from './FileDialog.vue';
import QuestionDialog from './QuestionDialog.vue';
import { useUi } from './ui-store';

/** The first answer is the default one. Undefined means cancelled. */
export function ask<const Answer extends string>(
  title: string,
  text: string,
  answers: Answer[],
): Promise<Answer | undefined> {
  return useUi().showDialog(QuestionDialog, { title, text, answers });
}

export async function chooseFile(choice: FileChoice): Promise<string | undefined> {
  return isDesktop ? ((await call('chooseFile', choice)) ?? undefined) : useUi().showDialog(FileDialog, { choice });
}

/** Electron asks where to put it, and a browser does as it is set to. */
export function download(name: string, contents: Blob): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(contents), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
