/** Findings speak of keys, as a file has them. The workbench shows them with the labels of its forms. */
import {
  capitalise,
  declarationAt,
  narrow,
  valueAt,
  type Finding,
  type JsonObject,
  type KeyPath,
} from '../../../src-solver/facade';

/** The label of the last key of a path: its title, its name, its number in a list, or its axis. */
function labelOf(document: JsonObject, path: KeyPath): string {
  const [above, key] = [path.slice(0, -1), path[path.length - 1]];
  const parent = narrow(declarationAt(document, above) ?? {}, valueAt(document, above));
  const title = declarationAt(document, path)?.title;
  if (parent.properties) return title ?? capitalise(String(key));
  if (typeof key !== 'number') return key;
  return (parent.maxItems ?? Infinity) <= 3 ? 'xyz'[key] : `${title ?? 'Entry'} ${key + 1}`;
}

/** Such as "Materials › concrete › Young’s modulus". The first `skipped` keys are left out. */
export function describePath(document: JsonObject, path: KeyPath, skipped = 0): string {
  return path
    .map((_, index) => labelOf(document, path.slice(0, index + 1)))
    .slice(skipped)
    .join(' › ');
}

export function inFormWords<Told extends Finding>(document: JsonObject, finding: Told): Told {
  const { path = [] } = finding;
  const titleOf = (key: string): string | undefined =>
    [path, path.slice(0, -1), []].flatMap((at) => declarationAt(document, [...at, key])?.title ?? [])[0];
  // Quoted text and expressions are the user's own.
  const withLabels = (text: string): string =>
    text.replace(/"[^"]*"|“[^”]*”|\(from =.*|Use one of: .*|\b[a-z]+(?:[A-Z][a-z]+)+\b/g, (word) => {
      const title = /^\w+$/.test(word) ? titleOf(word) : undefined;
      return title ? `“${title}”` : word;
    });
  // A field may show another unit than the file has, and nobody types JSON into a form.
  const remedy = finding.remedy
    .replace(/, for example [{[].*$/, '')
    .replace(/ it, in (\S+), for example (\S+)$/, ' it, for example to $2 $1')
    .replace(/^Add it, for example to/, 'Add it, for example')
    .replace(/ it, in \S+$/, ' it')
    .replace(/^Check that the value is in .*/, 'Check its unit');
  return { ...finding, problem: withLabels(finding.problem), remedy: withLabels(remedy) };
}

export function describeFinding(document: JsonObject, finding: Finding): string {
  const { path = [], problem, remedy } = inFormWords(document, finding);
  return `${path.length > 0 ? `${describePath(document, path)}: ${problem}` : capitalise(problem)}. ${remedy}.`;
}
