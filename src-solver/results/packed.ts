/**
 * The binary form of meshes, frames and checkpoints, and of messages to a browser: the magic word, the length of a
 * JSON header, the header, then the typed arrays that it refers to, little-endian and aligned to eight bytes.
 */
const MAGIC = 'FISSURA1';
export const PREAMBLE_BYTES = 12;

const ARRAY_TYPES = { u8: Uint8Array, i32: Int32Array, u32: Uint32Array, f32: Float32Array, f64: Float64Array };
type ArrayCode = keyof typeof ARRAY_TYPES;
export type PackedArray = InstanceType<(typeof ARRAY_TYPES)[ArrayCode]>;

export interface ArrayReference {
  $array: ArrayCode;
  /** In bytes from the end of the header. */
  offset: number;
  length: number;
}

const aligned = (bytes: number): number => 8 * Math.ceil(bytes / 8);

export function packParts(value: unknown): Uint8Array[] {
  const parts: Uint8Array[] = [];
  let offset = 0;
  const json = JSON.stringify(value ?? null, function (this: Record<string, unknown>, key: string, converted: unknown) {
    // A Buffer has been through its toJSON by now, so the original is looked up.
    const item = this[key];
    if (item instanceof Map) return { $map: [...item] };
    if (!ArrayBuffer.isView(item)) return converted;
    const code = (Object.keys(ARRAY_TYPES) as ArrayCode[]).find(
      (name) => item instanceof ARRAY_TYPES[name],
    ) as ArrayCode;
    const reference: ArrayReference = { $array: code, offset, length: (item as PackedArray).length };
    parts.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    if (item.byteLength % 8 > 0) parts.push(new Uint8Array(8 - (item.byteLength % 8)));
    offset += aligned(item.byteLength);
    return reference;
  });
  const text = new TextEncoder().encode(json);
  const header = new Uint8Array(aligned(PREAMBLE_BYTES + text.length)).fill(0x20);
  header.set(new TextEncoder().encode(MAGIC));
  new DataView(header.buffer).setUint32(MAGIC.length, header.length, true);
  header.set(text, PREAMBLE_BYTES);
  return [header, ...parts];
}

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const parts = packParts(value);
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

/** The length of the header, preamble included. */
export function headerLength(preamble: Uint8Array): number {
  if (preamble.length < PREAMBLE_BYTES || new TextDecoder().decode(preamble.subarray(0, MAGIC.length)) !== MAGIC) {
    throw new Error('it does not begin as a Fissura data file does');
  }
  return new DataView(preamble.buffer, preamble.byteOffset).getUint32(MAGIC.length, true);
}

export function byteLengthOf({ $array, length }: ArrayReference): number {
  return length * ARRAY_TYPES[$array].BYTES_PER_ELEMENT;
}

/** `bytes` must be a copy of its own, so that it is aligned. */
export function toArray({ $array }: ArrayReference, bytes: Uint8Array<ArrayBuffer>): PackedArray {
  return new ARRAY_TYPES[$array](bytes.buffer);
}

export function parseHeader(header: Uint8Array, resolve: (reference: ArrayReference) => unknown): unknown {
  return JSON.parse(
    new TextDecoder().decode(header.subarray(PREAMBLE_BYTES)),
    (_, item: Record<string, unknown> | null) => {
      if (typeof item?.$array === 'string' && Object.hasOwn(ARRAY_TYPES, item.$array))
        return resolve(item as unknown as ArrayReference);
      return Array.isArray(item?.$map) ? new Map(item.$map as [unknown, unknown][]) : item;
    },
  );
}

export function unpack(bytes: Uint8Array): unknown {
  const start = headerLength(bytes);
  return parseHeader(bytes.subarray(0, start), (reference) => {
    const end = start + reference.offset + byteLengthOf(reference);
    if (end > bytes.length) throw new Error('it is cut off');
    return toArray(reference, new Uint8Array(bytes.subarray(start + reference.offset, end)));
  });
}
