/** The one place where bytes become text. */

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 of mostly Latin text shows in its zero bytes.
  const head = bytes.subarray(0, 400);
  const zeros = [0, 1].map((parity) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (Math.max(...zeros) > head.length / 4) return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

/** UTF-8 or UTF-16, with or without a byte-order mark; anything else is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  // Streaming avoids a shortcut of some Node versions, which take Windows-1252 for Latin-1.
  if (isLegacyText(bytes)) return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** For readers that scan bytes: text that a byte-order mark announces becomes plain UTF-8, and the rest is kept. */
export function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const isUtf16 = bytes[0] + bytes[1] === 0xff + 0xfe;
  return isUtf16 ? new TextEncoder().encode(decodeText(bytes)) : bytes;
}

/** Whether `decodeText` has to guess the code page. */
export function isLegacyText(bytes: Uint8Array): boolean {
  if (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes)) return false;
  // A stray byte does not make a code page of text that is otherwise UTF-8.
  const foreign = new TextDecoder().decode(bytes.subarray(0, 2 ** 20)).match(/\P{ASCII}/gu) ?? [];
  return 2 * foreign.filter((character) => character === '\ufffd').length >= foreign.length;
}

/** Joins many short lines into few long parts, which are much faster to write. */
export function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    if ((chunk += line).length < 2 ** 16) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
