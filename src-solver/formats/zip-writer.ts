import { Zip, ZipDeflate } from 'fflate';
import { enforceLimit } from '../schema/limits';

/** Holds one file in memory at a time. What could not be read back is refused. */
export function* writeZip(entries: Iterable<[name: string, bytes: Uint8Array]>, file: string): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let [count, packed] = [0, 0];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    packed += chunk.length;
    ready.push(chunk);
  });
  for (const [name, bytes] of entries) {
    enforceLimit('archiveEntries', ++count, { file }, 'Pack it without the runs');
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    entry.push(bytes, true);
    enforceLimit('importBytes', packed, { file }, 'Pack it without the runs');
    yield* ready.splice(0);
  }
  zip.end();
  yield* ready;
}
