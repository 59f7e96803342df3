import { expect, it } from 'vitest';
import { exampleNames } from '../../src-solver/runtime/installation';
import { run } from '../support/command';
import { example } from '../support/examples';

/** The largest take an hour. */
const LONGEST_MS = 3 * 3_600_000;

it.each(exampleNames())(
  '%s is sound, or its notes say why it is doubtful',
  (name) => {
    const { verdict, checks } = run(name).summary;
    const findings = checks.flatMap(({ passed, message }) => (passed ? [] : message)).join(' ');
    const isExcused = /verdict is doubtful, because/.test(example(name).description ?? '');
    expect(verdict, findings).toBe(isExcused ? 'doubtful' : 'sound');
  },
  LONGEST_MS,
);
