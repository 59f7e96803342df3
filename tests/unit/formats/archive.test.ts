import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { requireProject } from '../../../src-solver/project/validate';
import { loadTestCurve } from '../../../src-solver/runtime/building/imports';
import { packProject, unpackProject } from '../../../src-solver/runtime/files/archive';
import { bundle, loadSource } from '../../../src-solver/runtime/files/source';
import { bytesOf, meshOf, pulled, refusal, scratch } from './helpers';
import { bondedDeck } from './samples';

const { folder, put } = scratch();
const curve = (path: string) => ({ path, x: { monitor: 'stretch', column: '1' }, y: { monitor: 'load', column: '2' } });

describe('archives', () => {
  put('meshes/top.inp', '*INCLUDE, INPUT=parts/body.inc\n');
  put('meshes/parts/body.inc', bondedDeck());
  ['a', 'b'].forEach((lab, index) => put(`${lab}/test.csv`, `u_mm,F_N\n0,0\n1,${index + 1}\n`));
  const document = pulled({
    geometry: { type: 'mesh-file', path: '../meshes/top.inp' },
    comparisons: { A: curve('../a/test.csv'), B: curve('../b/test.csv') },
  });
  const source = loadSource(put('work/beam.fissura', `// Checked on site\n${JSON.stringify(document)}`));

  it('carry included files, namesakes and comments to another folder', () => {
    packProject(source, 'beam', [], join(folder, 'beam.zip'));
    const there = loadSource(unpackProject(join(folder, 'beam.zip'), join(folder, 'there')));
    expect(there.origin.text).toMatch(/^\/\/ Checked on site/);
    expect(meshOf(there.folder, there.document)).toEqual(meshOf(source.folder, document));
    expect(['A', 'B'].map((name) => loadTestCurve(requireProject(there.document), name, there).line[1])).toEqual([
      1, 2,
    ]);
    expect(refusal(() => unpackProject(join(folder, 'beam.zip'), join(folder, 'there'))).problem).toMatch(/not empty/);
  });

  it('tell runs apart by included files, and not by test curves', () => {
    const fingerprint = () => bundle(source, requireProject(document)).fingerprint;
    const before = fingerprint();
    put('a/test.csv', 'u_mm,F_N\n0,0\n1,9\n');
    expect(fingerprint()).toBe(before);
    put('meshes/parts/body.inc', bondedDeck().replace('1., 2.', '1., 3.'));
    expect(fingerprint()).not.toBe(before);
  });

  const unpack = (bytes) => refusal(() => unpackProject(put('bad.zip', bytes), join(folder, 'bad'))).problem;
  const withProject = (files) => Buffer.from(zipSync({ 'a.fissura': bytesOf('{}'), ...files }));

  it.each(['../out.txt', 'a/../../out.txt', '..\\out.txt', join(folder, 'out.txt'), 'C:/out.txt'])(
    'refuse an entry that leaves the folder (%#)',
    (name) => {
      expect(unpack(withProject({ [name]: bytesOf('x') }))).toMatch(/outside/);
      expect(readdirSync(folder).filter((one) => one === 'out.txt' || one === 'bad')).toEqual([]);
    },
  );

  it('refuse links, bombs and damage, and leave nothing behind', () => {
    expect(unpack(withProject({ link: [bytesOf('..'), { os: 3, attrs: 0o120777 * 2 ** 16 }] }))).toMatch(/link/);
    const announcing = (size: number) => {
      const bytes = withProject({ zeros: new Uint8Array(10_000) });
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
      return bytes;
    };
    expect(unpack(announcing(2 ** 30))).toMatch(/limit of 500 bytes unpacked per byte/);
    expect(unpack(announcing(10))).toBe('zeros is damaged');
    const flipped = readFileSync(join(folder, 'beam.zip'));
    flipped[100] ^= 1;
    expect(unpack(flipped)).toMatch(/damaged/);
    expect(existsSync(join(folder, 'bad'))).toBe(false);
  });
});
