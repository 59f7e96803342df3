import { ArrayBufferTarget, Muxer } from 'webm-muxer';

/** The first that the browser can encode is taken. */
const CODECS = [
  { codec: 'vp09.00.10.08', track: 'V_VP9' },
  { codec: 'vp8', track: 'V_VP8' },
];
const BITS_PER_PIXEL = 0.6;
const KEY_FRAME_EVERY = 30;

export function toPng(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture could not be made.')))),
  );
}

/** Encodes each picture as exactly one frame, however long it took to make. `paint` returns false to give up. */
export async function toWebm(
  canvas: HTMLCanvasElement,
  count: number,
  framerate: number,
  paint: (index: number) => Promise<boolean>,
): Promise<Blob | undefined> {
  const { width, height } = canvas;
  const settings = { width, height, framerate, bitrate: Math.round(BITS_PER_PIXEL * width * height * framerate) };
  const answers = await Promise.all(
    CODECS.map(({ codec }) => globalThis.VideoEncoder?.isConfigSupported({ ...settings, codec })),
  );
  const chosen = CODECS.find((_, index) => answers[index]?.supported);
  if (!chosen)
    throw new Error(`This browser cannot make a film of ${width} × ${height}. Choose a smaller size, or use Chromium.`);

  const target = new ArrayBufferTarget();
  const muxer = new Muxer({ target, video: { codec: chosen.track, width, height, frameRate: framerate } });
  let encoded = 0;
  const encoder = new VideoEncoder({
    output(chunk, metadata) {
      muxer.addVideoChunk(chunk, metadata);
      encoded++;
    },
    // The next call on the encoder throws.
    error: () => {},
  });
  encoder.configure({ ...settings, codec: chosen.codec, latencyMode: 'quality' });
  const duration = 1e6 / framerate;
  try {
    for (let index = 0; index < count; index++) {
      if (!(await paint(index))) return undefined;
      const frame = new VideoFrame(canvas, { timestamp: Math.round(index * duration), duration: Math.round(duration) });
      encoder.encode(frame, { keyFrame: index % KEY_FRAME_EVERY === 0 });
      frame.close();
      // Pictures would otherwise pile up in memory.
      if (encoder.encodeQueueSize > 2) await encoder.flush();
    }
    await encoder.flush();
  } finally {
    if (encoder.state !== 'closed') encoder.close();
  }
  if (encoded !== count) throw new Error(`The encoder kept ${encoded} of ${count} steps. Choose a smaller size.`);
  muxer.finalize();
  return new Blob([target.buffer], { type: 'video/webm' });
}
