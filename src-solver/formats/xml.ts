/** Just enough XML for VTK files and workbooks. A DOM would not do: VTK appends raw bytes that are not XML. */
export interface Tag {
  /** Without a namespace prefix; a closing tag starts with a slash. */
  name: string;
  attributes: Record<string, string | undefined>;
  isEmpty: boolean;
  /** The offsets of its < and of the byte after its >. */
  start: number;
  end: number;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const [QUOTE, APOSTROPHE, CLOSE, OPEN] = [...`"'><`].map((character) => character.charCodeAt(0));
/** Longer tags are damaged, and would make the search for attributes slow. */
const LONGEST_TAG = 8192;

export function unescapeXml(text: string): string {
  return text.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function* tagsOf(bytes: Buffer): Generator<Tag> {
  for (let start = bytes.indexOf(OPEN), end: number; start >= 0; start = bytes.indexOf(OPEN, end)) {
    if (bytes[start + 1] === 0x21 && bytes[start + 2] === 0x2d) {
      if ((end = bytes.indexOf('-->', start)) < 0) return;
      continue;
    }
    end = start;
    for (let quote = 0; end < bytes.length && (quote !== 0 || bytes[end] !== CLOSE); end++) {
      if (quote === 0 ? bytes[end] === QUOTE || bytes[end] === APOSTROPHE : bytes[end] === quote) quote ^= bytes[end];
    }
    if (end++ >= bytes.length) return;
    const text = bytes.toString('utf8', start + 1, Math.min(end - 1, start + LONGEST_TAG));
    const [, slash, name] = /^(\/?)(?:[\w.-]+:)?([^\s/]*)/.exec(text) ?? [];
    const attributes: Tag['attributes'] = Object.create(null);
    for (const [, key, double, single] of text.matchAll(/\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g))
      attributes[key] = unescapeXml(double ?? single);
    yield { name: slash + name, attributes, isEmpty: text.endsWith('/'), start, end };
  }
}

/** Where the text after a tag ends. */
export function endOfText(bytes: Buffer, tag: Tag): number {
  const found = tag.isEmpty ? tag.end : bytes.indexOf(OPEN, tag.end);
  return found < 0 ? bytes.length : found;
}
