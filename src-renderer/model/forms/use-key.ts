import { computed, type ComputedRef } from 'vue';
import {
  convertProject,
  declarationAt,
  narrow,
  valueAt,
  withValue,
  type Declaration,
  type Json,
  type JsonObject,
  type KeyPath,
  type UnitSystem,
} from '../../../src-solver/facade';
import { usePreview, type Problem } from '../preview-store';
import { useProject } from '../project-store';
import { startsWith } from '../tree';

export interface Key {
  declaration: ComputedRef<Declaration>;
  /** As the project has it; undefined where it relies on the default. */
  value: ComputedRef<Json | undefined>;
  /** With the default in its place. */
  effective: ComputedRef<Json | undefined>;
  isRequired: ComputedRef<boolean>;
  /** Of this very key, and of it together with all below it. */
  ownProblems: ComputedRef<Problem[]>;
  allProblems: ComputedRef<Problem[]>;
  set(value: Json | undefined): void;
}

/** The document with the defaults on the way to a key spelt out, so that a key can be set inside a default. */
function spelledOut(document: JsonObject, path: KeyPath): JsonObject {
  return path.reduce((result: JsonObject, _, length) => {
    const above = path.slice(0, length);
    const fallback = valueAt(result, above) === undefined ? declarationAt(result, above)?.default : undefined;
    return fallback === undefined ? result : (withValue(result, above, fallback) as JsonObject);
  }, document);
}

/** One key of the open project, as a form sees it. */
export function useKey(pathOf: () => KeyPath): Key {
  const [store, preview] = [useProject(), usePreview()];
  const document = computed(() => spelledOut(store.document, pathOf()));
  const declaration = computed(() => declarationAt(document.value, pathOf()) ?? {});
  const value = computed(() => valueAt(document.value, pathOf()));
  const allProblems = computed(() => preview.problems.filter(({ path }) => path && startsWith(path, pathOf())));
  return {
    declaration,
    value,
    effective: computed(() => value.value ?? declaration.value.default),
    isRequired: computed(() => {
      const [above, key] = [pathOf().slice(0, -1), pathOf().at(-1)];
      const parent = narrow(declarationAt(document.value, above) ?? {}, valueAt(document.value, above));
      return !parent.properties || (parent.required?.includes(String(key)) ?? false);
    }),
    allProblems,
    ownProblems: computed(() => allProblems.value.filter(({ path }) => path?.length === pathOf().length)),
    set(next) {
      const changesUnits = pathOf().join() === 'units';
      store.replace(
        changesUnits
          ? convertProject(store.document, next as UnitSystem)
          : (withValue(document.value, pathOf(), next) as JsonObject),
      );
    },
  };
}
