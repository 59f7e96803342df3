/** `npm run package [FORMAT…]`: the packages of this platform, into dist. */
import { build, createTargets, Platform, type Configuration } from 'electron-builder';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import settings from '../../packaging/electron-builder.json';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { buildDebian } from './debian';
import { thirdPartyNotices } from './notices';

const OWN_7ZIP = '/usr/bin/7zz';
const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const asked = process.argv.slice(2);

function buildFormat(format: string | undefined, more: Configuration, prepackaged?: string): Promise<string[]> {
  // The builder changes the configuration that it is given.
  const config = { ...(structuredClone(settings) as Configuration), ...more };
  return build({ targets: createTargets([Platform.current()], format), config, prepackaged, publish: 'never' });
}

/** With a runtime that is already here, and the machine's own tools, since a machine that needs that can download neither. */
async function buildOffline(folder: string): Promise<string[]> {
  const electronDist = resolve('dist', 'runtime');
  const electronVersion = readFileSync(join(folder, 'version'), 'utf8').trim();
  const formats = asked.length > 0 ? asked : ['deb', 'tar.gz'];
  console.log(
    `Packaging on the runtime in ELECTRON_OVERRIDE_DIST_PATH (Electron ${electronVersion}): for tests, not for release.`,
  );
  rmSync(electronDist, { recursive: true, force: true });
  cpSync(folder, electronDist, { recursive: true, filter: (path) => path !== join(folder, 'resources', 'app') });
  if (existsSync(OWN_7ZIP)) process.env.ELECTRON_BUILDER_7ZIP_PATH ??= OWN_7ZIP;
  // The default level takes minutes for a few per cent.
  process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL ??= '3';
  await buildFormat('dir', { electronDist, electronVersion });
  rmSync(electronDist, { recursive: true });
  const unpacked = resolve('dist', 'linux-unpacked');
  const files: string[] = [];
  for (const format of formats)
    files.push(
      ...(format === 'deb' ? [buildDebian(unpacked)] : await buildFormat(format, { electronVersion }, unpacked)),
    );
  return files;
}

async function main(): Promise<void> {
  if (chooseBackend(1, console.error).name !== 'native')
    throw new Error('A package must hold the native solver. Install Rust and try again.');
  writeFileSync(join('out', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices());
  const files = runtime && process.platform === 'linux' ? await buildOffline(runtime) : [];
  for (const format of files.length > 0 ? [] : asked.length > 0 ? asked : [undefined])
    files.push(...(await buildFormat(format, {})));
  console.log(files.join('\n'));
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
