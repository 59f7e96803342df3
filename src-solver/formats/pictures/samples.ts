/** Samples as scanners store them: whole or real numbers of one to eight bytes, in either byte order. */
import { COLOUR, type Picture } from './picture';

export interface SampleType {
  kind: 'uint' | 'int' | 'float';
  bytes: number;
  isLittleEndian: boolean;
}

export function isReadable({ kind, bytes }: SampleType): boolean {
  return (kind === 'float' ? [4, 8] : [1, 2, 4, 8]).includes(bytes);
}

/** An array that holds such grey levels exactly. */
export function arrayFor({ kind, bytes }: Omit<SampleType, 'isLittleEndian'>, length: number): Picture['values'] {
  if (kind === 'uint' && 256 ** bytes <= COLOUR) return new Uint32Array(length);
  return bytes <= 2 || (kind === 'float' && bytes === 4) ? new Float32Array(length) : new Float64Array(length);
}

/** Reads the sample of an index. */
export function sampleReader(data: Uint8Array, { kind, bytes, isLittleEndian }: SampleType): (index: number) => number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const readers: Record<string, (at: number) => number> = {
    uint1: (at) => view.getUint8(at),
    uint2: (at) => view.getUint16(at, isLittleEndian),
    uint4: (at) => view.getUint32(at, isLittleEndian),
    uint8: (at) => Number(view.getBigUint64(at, isLittleEndian)),
    int1: (at) => view.getInt8(at),
    int2: (at) => view.getInt16(at, isLittleEndian),
    int4: (at) => view.getInt32(at, isLittleEndian),
    int8: (at) => Number(view.getBigInt64(at, isLittleEndian)),
    float4: (at) => view.getFloat32(at, isLittleEndian),
    float8: (at) => view.getFloat64(at, isLittleEndian),
  };
  const read = readers[kind + bytes];
  return (index) => read(bytes * index);
}
