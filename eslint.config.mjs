import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The solver's layers from the bottom up. A folder may import from itself and those below, types included. */
const LAYERS = [
  'math',
  'schema',
  'linear',
  'geometry',
  'mesh',
  'materials',
  'fem',
  'model',
  'drivers',
  'methods',
  'project',
  'formats',
  'results',
  'report',
  'studies',
  'runtime',
];

const OUTSIDE_THE_SOLVER = {
  group: ['electron', 'vue', '**/src-main/**', '**/src-renderer/**'],
  message: 'The solver knows no window.',
};
const NODE = { group: ['node:*'], message: 'This code must also run in the renderer.' };
const USES_NODE = ['formats', 'results', 'runtime'];

const METHODS = readdirSync(new URL('src-solver/methods', import.meta.url)).filter((name) => !name.includes('.'));
const ANOTHER_METHOD = {
  regex: `^(\\.\\./)+(${METHODS.join('|')})(/|$)`,
  message: 'What two methods share belongs in model, or below.',
};

const layerRules = LAYERS.map((folder, level) => {
  const above = [...LAYERS.slice(level + 1), 'facade'];
  const patterns = [
    OUTSIDE_THE_SOLVER,
    { regex: `^(\\.\\./)+(${above.join('|')})(/|$)`, message: 'Imports point down the layers only.' },
    ...(USES_NODE.includes(folder) ? [] : [NODE]),
    ...(folder === 'methods' ? [ANOTHER_METHOD] : []),
  ];
  return { files: [`src-solver/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default [
  { ignores: ['out', 'dist', 'test-results', '**/target'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  ...vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  { files: ['bin/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src-*/**/*.ts', 'src-*/**/*.vue'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-renderer/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { group: ['node:*', 'electron'], message: 'Ask the host.' },
            { regex: 'src-solver/(?!facade$)', message: 'Import it through src-solver/facade.' },
          ],
        },
      ],
    },
  },
  ...layerRules,
];
