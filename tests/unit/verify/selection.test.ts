import { expect, it } from 'vitest';
import { methodsIn, vitestWords } from '../../../scripts/verify/selection';

const KNOWN = ['finite-elements', 'ldpm', 'polygons'];
const [PATCH, PRISM, PANEL] = ['verification/patch', 'long/prism', 'long/ldpm-like-panel'].map(
  (name) => `tests/${name}.test.ts`,
);
const FILES = [
  { path: PATCH, methods: ['finite-elements', 'polygons'] },
  { path: PRISM, methods: ['ldpm'] },
  { path: PANEL, methods: ['polygons'] },
];
const [QUICK, LONG] = ['--project=verification', '--project=long'];

it.each([
  ["verify({ method: 'ldpm' }); solve({ method: { type: 'finite-elements' } })", ['ldpm']],
  ["each(['polygons', 'ldpm'])((method) => verify({ method }))", ['ldpm', 'polygons']],
  ["verify({ method: 'joints' })", ['joints']],
  ["solve({ method: { type: 'polygons' } }); run('prism')", ['ldpm', 'polygons']],
  ["install('git')", []],
])('finds the methods of %s', (text, methods) => {
  expect(methodsIn(text, KNOWN, new Map([['prism', 'ldpm']]))).toEqual(methods);
});

it.each([
  ['', [QUICK, LONG]],
  ['--quick', [QUICK]],
  ['ldpm', [QUICK, LONG, PRISM]],
  ['polygons finite-elements', [QUICK, LONG, PATCH, PANEL]],
  ['polygons --quick', [QUICK, PATCH]],
  ['finite-elements', [QUICK, PATCH]],
  ['Panel -t peak --bail=1', [QUICK, LONG, PANEL, '-t', 'peak', '--bail=1']],
  [`./${PRISM}:12`, [QUICK, LONG, `${PRISM}:12`]],
  [`/home/me/fissura/${PRISM}`, [QUICK, LONG, PRISM]],
])('turns "%s" into words for Vitest', (line, words) => {
  expect(vitestWords(line.split(' ').filter(Boolean), FILES)).toEqual(words);
});

it.each([
  [['lpdm'], /"lpdm" is neither[^]*finite-elements, ldpm, polygons\./],
  [['ldpm', '--quick'], /only long tests/],
])('refuses %j', (words, message) => {
  expect(() => vitestWords(words, FILES)).toThrow(message);
});
