import { defineStore } from 'pinia';
import { markRaw, ref, shallowRef, watchEffect, type Component } from 'vue';
import { messageOf } from '../../src-solver/facade';

export type Screen = 'start' | 'model' | 'results' | 'study';
export type Theme = 'light' | 'dark';

interface Toast {
  id: number;
  level: 'info' | 'error';
  text: string;
}

interface OpenDialog {
  id: number;
  component: Component;
  props: object;
  close(result?: unknown): void;
}

const INFO_MS = 4000;
/** Each kind has its own room, so that no notice pushes an error off the screen. */
const MOST_TOASTS = { error: 5, info: 3 };

export const useUi = defineStore('ui', () => {
  const screen = ref<Screen>('start');
  const stored = localStorage.getItem('theme') as Theme | null;
  const theme = ref<Theme>(stored ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'));
  const toasts = ref<Toast[]>([]);
  const dialogs = shallowRef<OpenDialog[]>([]);
  let lastId = 0;
  watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

  function toggleTheme(): void {
    theme.value = theme.value === 'dark' ? 'light' : 'dark';
    localStorage.setItem('theme', theme.value);
  }

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  }

  /** An error stays until it is dismissed. */
  function tell(text: string, level: Toast['level'] = 'info'): void {
    const id = ++lastId;
    const all = [...toasts.value.filter((toast) => toast.text !== text), { id, level, text }];
    const newest = (kind: Toast['level']): Toast[] =>
      all.filter((toast) => toast.level === kind).slice(-MOST_TOASTS[kind]);
    toasts.value = [...newest('error'), ...newest('info')];
    if (level === 'info') setTimeout(() => dismiss(id), INFO_MS);
  }

  /** Runs something that the user asked for, and shows why if it fails. */
  async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      tell(messageOf(error), 'error');
      return undefined;
    }
  }

  /** Shows a component that emits `close` with its result; undefined means cancelled. */
  function showDialog<Result>(component: Component, props: object): Promise<Result | undefined> {
    return new Promise((resolve) => {
      const id = ++lastId;
      const close = (result?: unknown): void => {
        dialogs.value = dialogs.value.filter((dialog) => dialog.id !== id);
        resolve(result as Result | undefined);
      };
      dialogs.value = [...dialogs.value, { id, component: markRaw(component), props, close }];
    });
  }

  return { screen, theme, toasts, dialogs, toggleTheme, tell, dismiss, attempt, showDialog };
});
