import { request } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { unpack } from '../../src-solver/results/packed';
import { startServer } from '../e2e/workbench';
import { scratchFolder } from '../support/folders';

let server;
beforeAll(async () => {
  server = await startServer(
    { ...process.env, FISSURA_HOME: scratchFolder(), DISPLAY: '', WAYLAND_DISPLAY: '' },
    process.platform === 'linux' ? [] : ['--browser'],
  );
});
afterAll(() => server.stop());

const statusOf = (url, headers = {}) =>
  new Promise((resolve) =>
    request(url, { method: 'POST', headers }, (response) => resolve(response.resume().statusCode)).end('{}'),
  );

it.runIf(process.platform === 'linux')(
  'without a display, says so in one line and serves the workbench on loopback',
  async () => {
    await expect.poll(server.said).toBe('There is no display, so the workbench is served to your browser.\n');
    expect(new URL(server.url).hostname).toBe('127.0.0.1');
    expect(await (await fetch(server.url)).text()).toMatch(
      /Content-Security-Policy[^>]*default-src 'none'; script-src 'self';/,
    );
  },
);

it('answers its own page only', async () => {
  const { origin, pathname } = new URL(server.url);
  const call = `${server.url}call/overview`;
  expect(await statusOf(call, { origin })).toBe(200);
  expect(await statusOf(`${origin}/call/overview`, { origin })).toBe(403);
  expect(await statusOf(`${origin}/${'x'.repeat(pathname.length - 2)}/call/overview`)).toBe(403);
  expect(await statusOf(call, { origin: 'http://elsewhere.example' })).toBe(403);
  expect(await statusOf(call, { host: 'elsewhere.example:80' })).toBe(403);
  expect(await statusOf(`${server.url}assets/..%2f..%2fnode%2fcli.js`)).toBe(404);
});

it('refuses an unknown or malformed call', async () => {
  const reply = async (method, body) =>
    unpack(new Uint8Array(await (await fetch(`${server.url}call/${method}`, { method: 'POST', body })).arrayBuffer()));
  expect(await reply('constructor', '{}')).toEqual({ error: 'The host has no such method.' });
  expect(await reply('discardDraft', '{"id": "../recent"}')).toEqual({
    error: expect.stringMatching(/malformed at "id"/),
  });
});
