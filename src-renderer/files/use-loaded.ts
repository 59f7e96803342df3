import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { formatFinding, InputError, messageOf, type Finding } from '../../src-solver/facade';

/** Without the file's name, which the dialog or the curve already shows. */
export function inWords({ line, offset, problem, remedy }: Finding): string {
  const text = formatFinding({ offset, problem, remedy });
  return line === undefined ? text[0].toUpperCase() + text.slice(1) : `Line ${line}: ${text}`;
}

export function describeError(error: unknown): string {
  return error instanceof InputError ? inWords(error.finding) : messageOf(error);
}

export interface Loaded<T> {
  /** Stays while a later request is under way, and goes if that fails. */
  value: Ref<T | undefined>;
  problem: Ref<string>;
  isBusy: Ref<boolean>;
}

/** Loads again whenever the request changes. An answer that has been overtaken is dropped. */
export function useLoaded<Request, T>(request: () => Request, load: (request: Request) => Promise<T>): Loaded<T> {
  const loaded: Loaded<T> = { value: shallowRef(), problem: ref(''), isBusy: ref(true) };
  watch(
    () => JSON.stringify(request()),
    async (text, _, onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      loaded.isBusy.value = true;
      // Parsed again, because reactive objects cannot be sent to another process.
      const [value, problem] = await load(JSON.parse(text) as Request).then(
        (result) => [result, ''] as const,
        (error: unknown) => [undefined, describeError(error)] as const,
      );
      if (isCurrent) [loaded.value.value, loaded.problem.value, loaded.isBusy.value] = [value, problem, false];
    },
    { immediate: true },
  );
  return loaded;
}

/** A computation that may refuse its input. */
export function useAttempt<T>(work: () => T): ComputedRef<{ value?: T; problem?: string }> {
  return computed(() => {
    try {
      return { value: work() };
    } catch (error) {
      if (error instanceof InputError) return { problem: describeError(error) };
      throw error;
    }
  });
}
