/** Ctrl+Z in a text field takes back what was typed there, and never an edit that was made elsewhere. */
import { watch } from 'vue';
import { useProject } from '../model/project-store';
import { useUi } from './ui-store';

type TextField = HTMLInputElement | HTMLTextAreaElement;

const isTextField = (target: unknown): target is TextField =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === 'text');

/** The field that is being typed in, and what it held before. */
let typing: { field: TextField; before: string } | undefined;
/** For a version of the project, the field whose entry made it. */
const authors = new WeakMap<object, TextField>();

export function trackTyping(): void {
  const store = useProject();
  addEventListener('focusin', () => (typing = undefined));
  addEventListener('beforeinput', ({ target }) => {
    if (isTextField(target) && typing?.field !== target) typing = { field: target, before: target.value };
  });
  watch(
    () => store.document,
    (version) => {
      if (typing && !authors.has(version)) authors.set(version, typing.field);
      typing = undefined;
    },
    { flush: 'sync' },
  );
}

/** Returns whether the focus is in a text field, which then has had the undo. */
export function undoInField(): boolean {
  const field = document.activeElement;
  if (!isTextField(field)) return false;
  const store = useProject();
  const pending = typing?.field === field && typing.before !== field.value ? typing : undefined;
  typing = undefined;
  if (pending) {
    field.value = pending.before;
    field.dispatchEvent(new Event('input', { bubbles: true }));
  } else if (useUi().dialogs.length > 0) return true;
  else if (authors.get(store.document) === field) store.undo();
  else if (store.canUndo) useUi().tell('This field has nothing to undo. Leave it to undo other edits.');
  return true;
}
