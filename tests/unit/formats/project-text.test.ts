import { expect, it } from 'vitest';
import { requireProject } from '../../../src-solver/project/validate';
import { loadSource } from '../../../src-solver/runtime/files/source';
import { pulled, refusal, scratch } from './helpers';

const { put } = scratch();
const document = pulled({
  title: 'Träger – 1',
  geometry: { type: 'rectangle', size: [1, 1] },
  mesh: { type: 'triangles', size: 1 },
});
const text = JSON.stringify(document, null, 2);

it.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text.replace('–', '\x96'), 'latin1')],
  ['CRLF, comments and a trailing comma', `// Mine\n${text.replace(/\n}$/, ', /* end */\n}')}`.replace(/\n/g, '\r\n')],
  ['accents typed as two characters', text.normalize('NFD')],
])('a project opens with %s', (_, contents) => {
  expect(loadSource(put('edited.fissura', contents)).document).toEqual(document);
});

it('says that a quoted format needs no quotes', () => {
  expect(refusal(() => requireProject({ ...document, format: '1' })).remedy).toBe('Remove the quotes');
});
