/** The elements of a WebM file that hold others: segment, tracks, track entry, and cluster. */
const CONTAINERS = [0x18538067, 0x1654ae6b, 0xae, 0x1f43b675];
const [CODEC, SIMPLE_BLOCK] = [0x86, 0xa3];

/** The codec and the encoded frames of a WebM file, read by the EBML specification. */
export function demux(bytes) {
  const film = { codec: '', frames: [] };
  let at = 0;
  const number = (keepsMarker) => {
    const length = Math.clz32(bytes[at]) - 23;
    let value = keepsMarker ? bytes[at] : bytes[at] & (0xff >> length);
    for (let next = 1; next < length; next++) value = 256 * value + bytes[at + next];
    at += length;
    return value;
  };
  while (at < bytes.length) {
    const [id, size] = [number(true), number(false)];
    if (CONTAINERS.includes(id)) continue;
    const body = bytes.subarray(at, (at += size));
    if (id === CODEC) film.codec = body.toString();
    if (id === SIMPLE_BLOCK) film.frames.push({ isKey: body[3] >= 0x80, data: [...body.subarray(4)] });
  }
  return film;
}

/** Decodes a film in the page, and gives each frame's size and its colour at one pixel. */
export function decodeFilm(page, bytes, [x, y]) {
  return page.evaluate(
    async ({ codec, frames, x, y }) => {
      const { VideoDecoder, EncodedVideoChunk, OffscreenCanvas } = globalThis;
      const decoded = [];
      const decoder = new VideoDecoder({
        output(frame) {
          const context = new OffscreenCanvas(1, 1).getContext('2d');
          context.drawImage(frame, -x, -y);
          const colour = [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
          decoded.push({ size: [frame.displayWidth, frame.displayHeight], colour });
          frame.close();
        },
        error() {},
      });
      decoder.configure({ codec: codec === 'V_VP9' ? 'vp09.00.10.08' : 'vp8' });
      frames.forEach(({ isKey, data }, timestamp) =>
        decoder.decode(
          new EncodedVideoChunk({ type: isKey ? 'key' : 'delta', timestamp, data: Uint8Array.from(data) }),
        ),
      );
      await decoder.flush();
      return decoded;
    },
    { ...demux(bytes), x, y },
  );
}
