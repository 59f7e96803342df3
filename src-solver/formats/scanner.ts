import { InputError, type Place } from '../schema/errors';

const [LINE_FEED, CARRIAGE_RETURN, SPACE, MINUS, PLUS, POINT, ZERO] = [...'\n\r -+.0'].map((character) =>
  character.charCodeAt(0),
);
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?$/;

export const CUT_OFF_REMEDY = 'Copy or export the file again';

/** Reads a Fortran or C number; NaN for anything else, empty text included. */
export function parseNumber(text: string): number {
  const value = NUMBER.test(text) ? Number(text.replace(/[dD]/, 'e')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** Reads words, numbers and binary values from a file in memory, and knows where it is when something is wrong. */
export class Scanner {
  position = 0;
  /** Makes errors give a byte offset in place of a line. */
  isBinary = false;
  isLittleEndian = true;
  /** A byte that ends a word as white space does. */
  separator = SPACE;
  readonly bytes: Buffer;
  private readonly view: DataView;

  constructor(
    bytes: Uint8Array,
    readonly file: string,
  ) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get place(): Place {
    if (this.isBinary) return { file: this.file, offset: this.position };
    let line = 1;
    for (let at = 0; at < this.position && at < this.bytes.length - 1; at++) if (this.bytes[at] === LINE_FEED) line++;
    return { file: this.file, line };
  }

  fail(problem: string, remedy = CUT_OFF_REMEDY): never {
    throw new InputError({ ...this.place, problem, remedy });
  }

  failCutOff(): never {
    return this.fail('the file ends too early: it is cut off');
  }

  /** Skips white space, and says whether the file ends there. */
  isAtEnd(): boolean {
    const { bytes } = this;
    while (this.position < bytes.length && bytes[this.position] <= SPACE) this.position++;
    return this.position >= bytes.length;
  }

  /** The rest of the line, trimmed. */
  line(): string {
    const found = this.bytes.indexOf(LINE_FEED, this.position);
    const end = found < 0 ? this.bytes.length : found;
    const text = this.bytes.toString('utf8', this.position, end);
    this.position = Math.min(end + 1, this.bytes.length);
    return text.trim();
  }

  /** Steps over the single line break before binary data, which may itself begin with bytes that look like space. */
  skipLineBreak(): void {
    if (this.bytes[this.position] === CARRIAGE_RETURN) this.position++;
    if (this.bytes[this.position] === LINE_FEED) this.position++;
  }

  private isInWord(at: number): boolean {
    return this.bytes[at] > SPACE && this.bytes[at] !== this.separator;
  }

  word(): string {
    if (this.isAtEnd()) this.failCutOff();
    const start = this.position;
    while (this.isInWord(this.position)) this.position++;
    return this.bytes.toString('latin1', start, Math.min(this.position, start + 200));
  }

  number(): number {
    if (this.isAtEnd()) this.failCutOff();
    const { bytes } = this;
    let at = this.position;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (bytes[at] === POINT && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    // One division of two exact numbers rounds correctly; anything longer goes the slow way.
    if (digits > 0 && digits < POWERS_OF_TEN.length && mantissa <= Number.MAX_SAFE_INTEGER && !this.isInWord(at)) {
      this.position = at;
      return sign * (wholeDigits < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - wholeDigits]);
    }
    const text = this.word();
    const value = digits > 0 && digits < 200 && this.position === at ? Number(text) : parseNumber(text);
    if (!Number.isNaN(value)) return value;
    return this.position >= bytes.length
      ? this.failCutOff()
      : this.fail(`a number was expected, but ${JSON.stringify(text.slice(0, 30))} was found`);
  }

  integer(): number {
    const value = this.number();
    return Number.isInteger(value) ? value : this.fail(`a whole number was expected, but ${value} was found`);
  }

  private take(size: number): number {
    if (this.position + size > this.bytes.length) this.failCutOff();
    return (this.position += size) - size;
  }

  int32(): number {
    return this.view.getInt32(this.take(4), this.isLittleEndian);
  }

  uint64(): number {
    const at = this.take(8);
    const [low, high] = this.isLittleEndian ? [at, at + 4] : [at + 4, at];
    return this.view.getUint32(low, this.isLittleEndian) + 2 ** 32 * this.view.getUint32(high, this.isLittleEndian);
  }

  float32(): number {
    return this.finite(this.view.getFloat32(this.take(4), this.isLittleEndian));
  }

  float64(): number {
    return this.finite(this.view.getFloat64(this.take(8), this.isLittleEndian));
  }

  private finite(value: number): number {
    return Number.isFinite(value) ? value : this.fail('a number is not finite');
  }

  /** Refuses a count that the rest of the file is too short to hold, before anything is allocated for it. */
  plausibleCount(count: number, what: string): number {
    if (count >= 0 && count <= this.bytes.length - this.position) return count;
    return this.fail(`the file announces ${count} ${what} but is too short for them: it is cut off or damaged`);
  }
}
