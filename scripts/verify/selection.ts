/** Which test files belong to which method, and which of them a command line asks for. */

export interface TestFile {
  /** From the project's root. */
  path: string;
  digest: string;
  methods: string[];
}

export class UsageError extends Error {}

const USAGE = `Usage: npm run verify -- [--quick] [METHOD…] [PART_OF_A_FILE_NAME…] [--vitest-option=VALUE…]
       npm run verify -- --from [LEDGER…]`;

/** Vitest's options whose value is often a word of its own. */
const TAKES_VALUE = /^(-t|--(testNamePattern|maxWorkers|bail|retry|reporter|exclude|testTimeout))$/;

const captures = (text: string, pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match[1]);

/**
 * The methods that a file's claims name, at once or through a variable. A file with no such name
 * belongs to the methods that it sets as a `type`, and to those of the examples that it runs.
 */
export function methodsIn(text: string, known: string[], methodOfExample: Map<string, string>): string[] {
  const named = [
    ...captures(text, /\bmethod: '([\w-]+)'/g),
    ...captures(text, /(?<!\btype: )'([\w-]+)'/g).filter((word) => known.includes(word)),
  ];
  const used = captures(text, /'([\w-]+)'/g).map((word) => methodOfExample.get(word) ?? word);
  return [...new Set(named.length > 0 ? named : used.filter((word) => known.includes(word)))].sort();
}

/** The words for Vitest. A method's name comes before a file filter of the same spelling. */
export function vitestWords(words: string[], all: TestFile[]): string[] {
  const isOption = (word: string, at: number): boolean => word.startsWith('-') || TAKES_VALUE.test(words[at - 1]);
  const names = words.filter((word, at) => !isOption(word, at));
  const isQuick = words.includes('--quick');
  const methods = [...new Set(all.flatMap((file) => file.methods))].sort();
  if (words.includes('--help')) throw new UsageError(`${USAGE}\nMethods: ${methods.join(', ')}.`);

  const chosen = names.flatMap((name) => {
    const [, filter, line = ''] = /^(?:\.\/|.*\/(?=tests\/))?(.*?)(:\d+)?$/.exec(name.replaceAll('\\', '/'))!;
    const files = all.filter((file) =>
      methods.includes(name) ? file.methods.includes(name) : file.path.includes(filter.toLowerCase()),
    );
    if (files.length === 0)
      throw new UsageError(
        `"${name}" is neither a method with tests nor part of the name of a file in tests/verification or tests/long.\nThe methods are: ${methods.join(', ')}.\n${USAGE}`,
      );
    const inTier = files.filter(({ path }) => !isQuick || path.startsWith('tests/verification/'));
    if (inTier.length === 0) throw new UsageError(`"${name}" has only long tests. Leave out --quick.`);
    return inTier.map(({ path }) => path + line);
  });
  const hasLong = !isQuick && (chosen.length === 0 || chosen.some((path) => path.startsWith('tests/long/')));
  return [
    '--project=verification',
    ...(hasLong ? ['--project=long'] : []),
    ...new Set(chosen),
    ...words.filter((word, at) => isOption(word, at) && word !== '--quick'),
  ];
}
