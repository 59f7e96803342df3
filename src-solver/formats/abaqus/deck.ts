/** The lines of an Abaqus or CalculiX input file, with included files spliced in. */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Place } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { readInput } from '../files';
import { Scanner } from '../scanner';
import { decodeText, withoutByteOrderMark } from '../text';
import { fullParameter } from './parameters';

const [LINE_FEED, RETURN, SPACE, COMMA, STAR] = [...'\n\r ,*'].map((character) => character.charCodeAt(0));

export interface Keyword {
  /** In capitals and without spaces, as are the names of the parameters. */
  name: string;
  parameters: Map<string, string>;
}

interface OpenFile {
  realPath: string;
  bytes: Buffer;
  scanner: Scanner;
  nextLine: number;
}

function splitFields(line: string): string[] {
  return (line.match(/(?:"[^"]*"|[^,])+/g) ?? []).map((field) => field.replace(/"/g, '').trim()).filter(Boolean);
}

export class Deck {
  /** The files included so far, relative to the folder of the main one. */
  readonly included = new Set<string>();
  private readonly open: OpenFile[] = [];
  private top!: OpenFile;
  private start = 0;
  private end = 0;
  private isPeeked = false;
  private inclusions = 0;
  private totalBytes = 0;

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.push(bytes, file);
  }

  get place(): Place {
    this.top.scanner.position = this.start;
    return this.top.scanner.place;
  }

  /** For an error that is found later. */
  markPlace(): () => Place {
    const { start, top } = this;
    return () => Object.assign(top.scanner, { position: start }).place;
  }

  fail(problem: string, remedy?: string): never {
    this.top.scanner.position = this.start;
    return this.top.scanner.fail(problem, remedy);
  }

  private push(raw: Uint8Array, file: string): void {
    let text = withoutByteOrderMark(raw);
    if (!text.includes(LINE_FEED)) text = text.map((byte) => (byte === RETURN ? LINE_FEED : byte));
    const scanner = new Scanner(text, file);
    scanner.separator = COMMA;
    const realPath = existsSync(file) ? realpathSync(file) : file;
    this.open.push((this.top = { realPath, bytes: scanner.bytes, scanner, nextLine: 0 }));
  }

  /** Goes on in another file, which must lie in the folder of the main one or below it. */
  include(name: string | undefined): void {
    if (!name) return this.fail('INPUT= is missing', 'Name the file to include');
    const folder = dirname(resolve(this.file));
    const requireInside = (root: string, path: string): void => {
      const way = relative(root, path);
      if (isAbsolute(way) || way.split(sep)[0] === '..' || /^[a-z]:/i.test(name))
        this.fail(`the included file ${name} lies outside the folder of the mesh`, 'Move it into that folder');
    };
    const candidates = [folder, dirname(this.top.scanner.file)].map((from) => resolve(from, name.replace(/\\/g, '/')));
    const inside = candidates.filter((path) => !relative(folder, path).startsWith(`..${sep}`));
    const file = inside.find(existsSync) ?? candidates[0];
    requireInside(folder, file);
    if (!existsSync(file)) this.fail(`there is no file ${file} to include`, 'Put it beside the mesh');
    requireInside(realpathSync(folder), realpathSync(file));
    if (this.open.some(({ realPath }) => realPath === realpathSync(file)))
      this.fail(`${name} includes itself, directly or through another file`, 'Remove this *INCLUDE');
    const place = { file: this.top.scanner.file };
    enforceLimit('nesting', this.open.length, place, 'Include fewer files within each other');
    enforceLimit('includes', ++this.inclusions, place, 'Join some of the files');
    const bytes = readInput(file);
    enforceLimit('importBytes', (this.totalBytes += bytes.length), place, 'Use a coarser mesh');
    this.included.add(relative(folder, file).split(sep).join('/'));
    this.push(bytes, file);
  }

  /** Moves to the next line that is neither blank nor a comment. */
  private advance(): boolean {
    if (this.isPeeked) return !(this.isPeeked = false);
    for (;;) {
      const { bytes, nextLine } = this.top;
      if (nextLine >= bytes.length) {
        if (this.open.length === 1) return false;
        this.open.pop();
        this.top = this.open[this.open.length - 1];
        continue;
      }
      let start = nextLine;
      let end = bytes.indexOf(LINE_FEED, start);
      if (end < 0) end = bytes.length;
      this.top.nextLine = end + 1;
      while (start < end && bytes[start] <= SPACE) start++;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (start === end || (bytes[start] === STAR && bytes[start + 1] === STAR)) continue;
      this.start = start;
      this.end = end;
      if (bytes[start] !== STAR || !/^\*\s*include\s*(,|$)/i.test(this.text())) return true;
      this.include(this.parseKeyword().parameters.get('INPUT'));
    }
  }

  private text(): string {
    const text = this.top.bytes.toString('utf8', this.start, this.end);
    return text.includes('\ufffd') ? decodeText(this.top.bytes.subarray(this.start, this.end)) : text;
  }

  private parseKeyword(): Keyword {
    const { top } = this;
    let text = this.text();
    // A comma at the end continues the keyword only if parameters follow, since some programs leave a stray one.
    while (text.endsWith(',')) {
      const [next] = top.bytes.toString('utf8', top.nextLine, top.nextLine + 512).split('\n');
      if (!/^\s*([a-z][\w ]*=|(gen\w*|internal|unsorted)\s*(,|$))/i.test(next)) break;
      text += next.trim();
      top.nextLine = top.bytes.indexOf(LINE_FEED, top.nextLine) + 1 || top.bytes.length;
    }
    const canonical = (word: string): string => word.replace(/\s/g, '').toUpperCase();
    const [name = '', ...fields] = splitFields(text.slice(1));
    const pairs = fields.map((field) => field.split('='));
    return {
      name: canonical(name),
      parameters: new Map(
        pairs.map(([key, ...value]) => [fullParameter(canonical(name), canonical(key)), value.join('=').trim()]),
      ),
    };
  }

  /** Passes over any data lines that were left unread. */
  nextKeyword(): Keyword | undefined {
    while (this.advance()) if (this.top.bytes[this.start] === STAR) return this.parseKeyword();
    return undefined;
  }

  nextDataLine(): boolean {
    if (!this.advance()) return false;
    this.isPeeked = this.top.bytes[this.start] === STAR;
    return !this.isPeeked;
  }

  get endsWithComma(): boolean {
    return this.top.bytes[this.end - 1] === COMMA;
  }

  /** Whether the main file ends within this line. */
  get isUnterminated(): boolean {
    return this.open.length === 1 && this.top.nextLine > this.top.bytes.length;
  }

  /** Whether the line has nothing but whole numbers parted by single commas. */
  get hasLabelsOnly(): boolean {
    return /^\d+( *, *\d+){0,31} *,?$/.test(this.text());
  }

  fields(): string[] {
    return splitFields(this.text());
  }

  /** Writes the line's numbers to `into` from `count` on, and returns the new count. An empty field is zero, by the format's rule. */
  numbers(into: Float64Array, count = 0): number {
    const { bytes, scanner } = this.top;
    for (let at = this.start, filled = count; ;) {
      if (at >= this.end) return filled;
      if (filled === into.length) this.fail('the line has too many values');
      if (bytes[at] === COMMA) into[filled++] = 0;
      else {
        scanner.position = at;
        into[filled++] = scanner.number();
        for (at = scanner.position; at < this.end && bytes[at] <= SPACE;) at++;
        if (at < this.end && bytes[at] !== COMMA) this.fail('a comma is missing between two values', 'Add it');
      }
      for (at++; at < this.end && bytes[at] <= SPACE;) at++;
    }
  }
}

/** The files that an input file needs beside it, relative to its folder. */
export function includedFiles(bytes: Uint8Array, file: string): string[] {
  const deck = new Deck(bytes, file);
  for (let keyword = deck.nextKeyword(); keyword; keyword = deck.nextKeyword()) {
    const { name, parameters } = keyword;
    if (['NODE', 'ELEMENT', 'EQUATION'].includes(name) && parameters.has('INPUT'))
      deck.include(parameters.get('INPUT'));
  }
  return [...deck.included];
}
