import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readAbaqus } from '../../../src-solver/formats/abaqus/reader';
import { describeMesh } from '../../../src-solver/formats/inspect';
import { bytesOf, meshOf, pulled, refusal, scratch } from './helpers';
import { bondedDeck } from './samples';

const { folder, put } = scratch();
const read = (text: string) => readAbaqus(bytesOf(text), 'deck.inp');
const readFile = (file: string) => readAbaqus(readFileSync(file), file);
const TRIANGLE = '*node, nset=corners\n1, 0, 0\n2, 2, 0\n3, 0, 1\n*element, type=cps3\n1, 1, 2, 3\n';

describe('Abaqus input', () => {
  it('moves an instance, and then turns it', () => {
    const instance = '*Instance, name=Turned, part=P\n10., 0., 0.\n10., 0., 0., 10., 0., 1., 90.\n*End Instance';
    const { coordinates } = read(`*Part, name=p\n${TRIANGLE}*End Part\n*Assembly\n${instance}\n*End Assembly\n`);
    expect([...coordinates]).toEqual([10, 0, 0, 10, 2, 0, 9, 0, 0]);
  });

  it('expands generated, nested and qualified sets', () => {
    const instances = ['A', 'B'].map((name) => `*Instance, name=${name}, part=P\n*End Instance\n`).join('');
    const sets =
      '*Nset, nset=odd,\n instance=B, generate\n1, 3, 2\n*Nset, nset=both\nODD, a.corners\n*Nset, nset=one\nB.2\n*Elset, elset=e\nB.1\n*Nset, nset=ofE, elset=E\n';
    const mesh = read(`*Part, name=P\n${TRIANGLE}*End Part\n${instances}${sets}`);
    expect(Object.fromEntries(mesh.sets.map(({ name, members }) => [name, members.join('')]))).toEqual({
      'A.corners': '012',
      'B.corners': '345',
      odd: '35',
      both: '01235',
      one: '4',
      e: '1',
      ofE: '345',
    });
  });

  it('reads the same in UTF-16, with old line ends, and with elements before nodes', () => {
    const [nodes, elements] = TRIANGLE.split(/(?=\*element)/);
    for (const bytes of [
      Buffer.from(`\ufeff${TRIANGLE}`, 'utf16le'),
      bytesOf(TRIANGLE.replace(/\n/g, '\r')),
      bytesOf(elements + nodes),
    ])
      expect(readAbaqus(bytes, 'deck.inp')).toEqual(read(TRIANGLE));
  });

  it('lists what it skips, and refuses what would change the mesh', () => {
    expect(read(`${TRIANGLE}*ELEMENT, TYPE=SPRINGA\n2, 1, 2\n*Tie, name=t\n`).skipped).toEqual([
      'element of type SPRINGA',
      '*TIE',
    ]);
    expect(refusal(() => read(`${TRIANGLE}*NGEN\n1, 3\n`))).toMatchObject({ line: 7, problem: '*NGEN is not read' });
    expect(refusal(() => read(TRIANGLE.replace('1, 1, 2, 3', '1, 1, 2, 4')))).toMatchObject({ line: 6 });
    expect(refusal(() => read(TRIANGLE.replace('2, 2, 0', '2, 2x, 0')))).toMatchObject({ line: 3 });
    expect(refusal(() => read(`${TRIANGLE}*NSET, NSET=a, GENERATE\n1, 2000000000\n`)).problem).toMatch(/limit/);
  });

  it('includes files from its own folder only, and never in a loop', () => {
    put('deck/parts/triangle.inc', TRIANGLE);
    put('elsewhere.inc', TRIANGLE);
    symlinkSync(join(folder, 'elsewhere.inc'), join(folder, 'deck', 'link.inc'));
    const including = (name: string) => put('deck/main.inp', `** A comment\n*Include, input="${name}"\n`);
    expect(readFile(including('parts\\triangle.inc'))).toEqual(read(TRIANGLE));
    for (const name of ['../elsewhere.inc', join(folder, 'elsewhere.inc'), 'link.inc'])
      expect(refusal(() => readFile(including(name)))).toMatchObject({
        line: 2,
        problem: expect.stringMatching(/outside/),
      });
    expect(refusal(() => readFile(including('main.inp'))).problem).toMatch(/includes itself/);
  });

  it('warns that bars, and ties without surfaces, are not solved', () => {
    put('barred.inp', `${TRIANGLE}*ELEMENT, TYPE=T2D2\n2, 1, 2\n*TIE\n`);
    const { warnings } = meshOf(folder, pulled({ geometry: { type: 'mesh-file', path: 'barred.inp' } }));
    expect(warnings).toEqual(['the model is solved without *TIE', expect.stringMatching(/^1 bar, .* carry no load/)]);
  });

  it('reports inverted elements, duplicate nodes and loose pieces', () => {
    const text = bondedDeck().split('*Element, type=COH')[0].replace('2, 5, 6, 7, 8', '2, 8, 7, 6, 5');
    expect(describeMesh(read(text), 'mesh')).toMatchObject({ invertedElements: 1, duplicateNodes: 2, pieces: 2 });
    expect(describeMesh(read(bondedDeck()), 'mesh')).toMatchObject({
      invertedElements: 0,
      duplicateNodes: 0,
      pieces: 1,
    });
  });

  it.each(['4, 3, 6, 5', '3, 4, 5, 6', '5, 4, 3, 6', '6, 5, 4, 3'])(
    'opens a cohesive element listed as %s away from the body',
    (order) => {
      put('bonded.inp', bondedDeck(order));
      const { interfaces, elements, coordinates, groups } = meshOf(
        folder,
        pulled({ geometry: { type: 'mesh-file', path: 'bonded.inp' } }),
      );
      const [from, to] = interfaces.nodes;
      const normalY = coordinates[3 * from] - coordinates[3 * to];
      expect(normalY).toBe(elements.nodes.subarray(0, 4).includes(from) ? 1 : -1);
      expect([...groups.get('Glue').interfaces, groups.get('Glue').elements.length]).toEqual([0, 0]);
    },
  );
});
