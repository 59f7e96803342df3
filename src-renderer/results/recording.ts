const FRAME_MS = 1000 / 15;

export function toPng(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture could not be made.')))),
  );
}

/** Records each picture for the same time, however long it took to make. `paint` returns false to give up. */
export async function toWebm(
  canvas: HTMLCanvasElement,
  count: number,
  paint: (index: number) => Promise<boolean>,
): Promise<Blob | undefined> {
  if (!MediaRecorder.isTypeSupported('video/webm'))
    throw new Error('This browser cannot record WebM. Use the desktop application or Chromium.');
  const stream = canvas.captureStream(0);
  const recorder = new MediaRecorder(stream, { mimeType: 'video/webm', videoBitsPerSecond: 8e6 });
  const chunks: Blob[] = [];
  recorder.ondataavailable = ({ data }) => chunks.push(data);
  const stopped = new Promise((resolve) => (recorder.onstop = resolve));
  recorder.start();
  let index = 0;
  try {
    for (; index < count && (await paint(index)); index++) {
      recorder.resume();
      (stream.getVideoTracks()[0] as CanvasCaptureMediaStreamTrack).requestFrame();
      await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
      recorder.pause();
    }
  } finally {
    recorder.stop();
  }
  await stopped;
  return index === count ? new Blob(chunks, { type: 'video/webm' }) : undefined;
}
