/** The renderer's one way out: Electron's preload bridge, or HTTP to the process that served the page. */
import type { Bridge, HostEvent, Method, Reply, RequestOf, ResultOf } from '../src-main/host/api';
import { unpack } from '../src-solver/facade';

/** Each event is its length in four bytes, then that many bytes. */
async function readEvents(listener: (event: HostEvent) => void): Promise<void> {
  const reader = ((await fetch('events')).body as ReadableStream<Uint8Array>).getReader();
  let rest: Uint8Array = new Uint8Array(0);
  const take = async (length: number): Promise<Uint8Array<ArrayBuffer>> => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      if (rest.length === 0) rest = (await reader.read()).value ?? (await Promise.reject<never>(new Error('closed')));
      const part = rest.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      rest = rest.subarray(part.length);
    }
    return bytes;
  };
  for (;;) listener(unpack(await take(new Uint32Array((await take(4)).buffer)[0])) as HostEvent);
}

const LOST = 'The connection to Fissura is lost. Start it again; unsaved edits will be offered on its start page.';
let reportLoss = (message: string): void => void message;

const overHttp: Bridge = {
  async call(method, request) {
    const response = await fetch(`call/${method}`, { method: 'POST', body: JSON.stringify(request) }).catch(
      () => undefined,
    );
    if (!response?.ok) return { error: (await response?.text()) ?? LOST };
    return unpack(new Uint8Array(await response.arrayBuffer())) as Reply;
  },
  listen: (listener) => void readEvents(listener).catch(() => reportLoss(LOST)),
};

const desktop = (window as { fissura?: Bridge }).fissura;
export const isDesktop = desktop !== undefined;
export const bridge = desktop ?? overHttp;

/** An error that the host has already put into words for the user. */
class HostError extends Error {}

export async function call<M extends Method>(method: M, request: RequestOf<M>): Promise<ResultOf<M>> {
  const reply = await bridge.call(method, request);
  if ('error' in reply) throw new HostError(reply.error);
  return reply.value as ResultOf<M>;
}

export function listenToHost(listener: (event: HostEvent) => void, onLoss: (message: string) => void): void {
  reportLoss = onLoss;
  bridge.listen(listener);
}
