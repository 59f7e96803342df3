import zlib from 'node:zlib';

let table: Int32Array | undefined;

/** The CRC-32 of zip and xz files. Node has its own only from version 20.15, which older Electrons predate. */
export function crc32(bytes: Uint8Array): number {
  if (zlib.crc32) return zlib.crc32(bytes);
  table ??= new Int32Array(256).map((_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let value = -1;
  for (let at = 0; at < bytes.length; at++) value = table[(value ^ bytes[at]) & 255] ^ (value >>> 8);
  return ~value >>> 0;
}
