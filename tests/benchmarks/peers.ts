/** The other programs. Each gives its seconds, or a reason why it has none. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { isInstalled, medianOf, newFolder, REFERENCE, ROOT, timeProcess } from './measure';

const PYTHON = process.env.FISSURA_PEER_PYTHON ?? 'python3';
const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

const OOFEM_SCRIPT = `
from oofem import oofempy as o
problem = o.InstanciateProblem(o.OOFEMTXTDataReader("deck.in"), o.problemMode.processor, False, None, False)
problem.init()
problem.solveYourself()
problem.terminateAnalysis()
`;

function folderWithDeck(problem, deck, name) {
  const [folder, source] = [newFolder(), join(REFERENCE, problem, deck)];
  if (deck.endsWith('.gz')) writeFileSync(join(folder, name), gunzipSync(readFileSync(source)));
  else copyFileSync(source, join(folder, name));
  return folder;
}

/** Given up once it is slower than the recorded time, which is then the fairer one to compare with. */
export function oofem(problem, deck, recorded) {
  if (timeProcess(PYTHON, ['-c', 'import oofem']).status !== 0) return { reason: 'not installed, or does not load' };
  const options = { cwd: folderWithDeck(problem, deck, 'deck.in'), env: ONE_THREAD, timeout: 1000 * recorded };
  const { status, seconds, error, stderr, stdout } = timeProcess(PYTHON, ['-c', OOFEM_SCRIPT], options);
  if (status === 0) return { seconds };
  return {
    reason: error
      ? 'slower than recorded'
      : `cannot run this deck: ${(stderr || stdout)
          .trim()
          .split('\n')
          .findLast((line) => /\w{4}/.test(line))
          ?.slice(0, 120)}`,
  };
}

export function calculix() {
  if (!isInstalled('ccx', '-v')) return { reason: 'not installed' };
  const { status, seconds } = timeProcess('ccx', ['deck'], {
    cwd: folderWithDeck('elastic-cube', 'calculix.inp.gz', 'deck.inp'),
    env: ONE_THREAD,
  });
  return status === 0 ? { seconds } : { reason: 'failed' };
}

export function cholmod({ block, size, rowStart, columns, values }, isFixed, threads) {
  const folder = newFolder();
  const program = join(folder, 'cholmod');
  if (
    timeProcess('cc', ['-O2', join(ROOT, 'tests', 'benchmarks', 'cholmod.c'), '-lcholmod', '-o', program]).status !== 0
  )
    return { reason: 'not installed' };
  const [starts, rows, entries] = [[0], [], []];
  for (let unknown = 0; unknown < size; unknown++) {
    const [node, axis] = [Math.floor(unknown / block), unknown % block];
    for (let at = block * rowStart[node]; at < block * rowStart[node + 1]; at++) {
      const [slot, offset] = [Math.floor(at / block), at % block];
      const row = block * columns[slot] + offset;
      if (row < unknown || (row > unknown && (isFixed[row] || isFixed[unknown]))) continue;
      rows.push(row);
      entries.push(values[block * (block * slot + axis) + offset]);
    }
    starts.push(rows.length);
  }
  const parts = [
    Int32Array.of(size, rows.length),
    Int32Array.from(starts),
    Int32Array.from(rows),
    Float64Array.from(entries),
  ];
  writeFileSync(join(folder, 'matrix'), Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer))));
  // Its own OpenMP loops fight the BLAS threads, so the BLAS gets them all. A forced kernel would slow it unfairly.
  const env = {
    ...ONE_THREAD,
    OMP_THREAD_LIMIT: '1',
    OPENBLAS_NUM_THREADS: String(threads),
    OPENBLAS_CORETYPE: process.env.FISSURA_PEER_BLAS_CORE ?? process.env.OPENBLAS_CORETYPE,
  };
  const times = timeProcess(program, [join(folder, 'matrix')], { env })
    .stdout.trim()
    .split('\n')
    .map(Number);
  return times.length === 3 ? medianOf(3, (_, round) => ({ seconds: times[round] })) : { reason: 'failed' };
}

/** Its meshing alone, by its own clock, of the same polygons to the same size. */
export function gmsh(side, outlines, size) {
  if (!isInstalled('gmsh', '--version')) return { reason: 'not installed' };
  const lines = [];
  let count = 0;
  [
    [
      [0, 0],
      [side, 0],
      [side, side],
      [0, side],
    ],
    ...outlines,
  ].forEach((outline, loop) => {
    const tags = outline.map(() => ++count);
    lines.push(...outline.map(([x, y], corner) => `Point(${tags[corner]})={${x},${y},0,${size}};`));
    lines.push(
      ...tags.map((tag, corner) => `Line(${tag})={${tag},${tags[(corner + 1) % tags.length]}};`),
      `Curve Loop(${loop + 1})={${tags}};`,
    );
    if (loop > 0) lines.push(`Plane Surface(${loop + 1})={${loop + 1}};`);
  });
  const cwd = newFolder();
  writeFileSync(join(cwd, 'grains.geo'), [...lines, `Plane Surface(1)={1:${outlines.length + 1}};`, ''].join('\n'));
  const { stdout } = timeProcess('gmsh', ['-2', '-bin', 'grains.geo'], { cwd, timeout: 150_000 });
  const times = [...stdout.matchAll(/Done meshing \dD \(Wall ([\d.]+)s/g)].map(([, time]) => Number(time));
  return times.length === 2
    ? { seconds: times[0] + times[1], note: /\d+ nodes \d+ elements/.exec(stdout)?.[0] }
    : { reason: 'failed' };
}
