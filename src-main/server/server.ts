/** The workbench for a browser: served on loopback only, under a path that is a secret of this launch. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { pack } from '../../src-solver/results/packed';
import { ROOT } from '../../src-solver/runtime/installation';
import { InputError } from '../../src-solver/schema/errors';
import { LIMITS } from '../../src-solver/schema/limits';
import type { HostEvent } from '../host/api';
import { Host } from '../host/host';
import { forkNode } from '../jobs/local-runner';

const PAGES = join(ROOT, 'out', 'renderer');
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export interface Served {
  url: string;
  close(): Promise<void>;
}

function answer(response: ServerResponse, status: number, body: string | Uint8Array, type = 'text/plain'): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
}

/** The Host header must be loopback too, or a page elsewhere could reach us through a name that it rebinds. */
function isFromOwnPage({ headers }: IncomingMessage): boolean {
  return (
    /^(127\.0\.0\.1|localhost):\d+$/.test(headers.host ?? '') &&
    (headers.origin ?? `http://${headers.host}`) === `http://${headers.host}`
  );
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    if ((length += (chunk as Buffer).length) > 2 * LIMITS.projectBytes.most)
      throw new Error('The request is too large.');
    chunks.push(chunk as Buffer);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

export async function serveWorkbench(port: number, requested?: string): Promise<Served> {
  const prefix = Buffer.from(`/${randomBytes(24).toString('base64url')}/`);
  const assets = existsSync(join(PAGES, 'assets')) ? readdirSync(join(PAGES, 'assets')) : [];
  const pages = new Set(['index.html', ...assets.map((name) => `assets/${name}`)]);
  const listeners = new Set<ServerResponse>();
  const send = (event: HostEvent): void => {
    const bytes = pack(event);
    for (const listener of listeners)
      listener.write(Buffer.concat([new Uint8Array(Uint32Array.of(bytes.length).buffer), bytes]));
  };
  const host = new Host({
    startProcess: forkNode,
    send,
    requested,
    chooseFile: async () => null,
    closeWindow: () => {},
  });

  const route = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const url = Buffer.from((request.url ?? '').split('?')[0]);
    const hasToken = url.length >= prefix.length && timingSafeEqual(url.subarray(0, prefix.length), prefix);
    if (!hasToken || !isFromOwnPage(request))
      return answer(response, 403, 'Open the address that Fissura printed when it started.');
    const path = url.subarray(prefix.length).toString() || 'index.html';
    if (request.method === 'POST' && path.startsWith('call/')) {
      return answer(
        response,
        200,
        pack(await host.handle(path.slice('call/'.length), await readJson(request))),
        'application/octet-stream',
      );
    }
    if (path === 'events') {
      response.writeHead(200, { ...HEADERS, 'Content-Type': 'application/octet-stream' }).flushHeaders();
      listeners.add(response.on('close', () => listeners.delete(response)));
    } else if (pages.has(path)) answer(response, 200, readFileSync(join(PAGES, path)), TYPES[extname(path)]);
    else answer(response, 404, 'There is no such page.');
  };

  const server = createServer((request, response) =>
    route(request, response).catch((error: Error) => answer(response, 400, error.message)),
  );
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ message }) =>
      reject(new InputError({ file: '--port', problem: message, remedy: 'Choose another port, or leave it out' })),
    );
    server.listen(port, '127.0.0.1', resolve);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    async close() {
      await host.stopAll();
      server.close();
      server.closeAllConnections();
    },
  };
}
