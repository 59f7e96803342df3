import { numbersToVary, variablesOf, withValue, type JsonObject, type Project } from '../../src-solver/facade';

/** What a study's form offers to vary. A variable that follows others, or that nothing uses, is left out. */
export function offeredNumbers(written: JsonObject, project: Project | undefined): JsonObject {
  return variablesOf(written)
    .filter(({ isDerived, uses }) => isDerived || uses.length === 0)
    .reduce(
      (numbers, { name }) => withValue(numbers, ['variables', name], undefined) as JsonObject,
      project ? numbersToVary(project) : written,
    );
}
