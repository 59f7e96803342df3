/** Sets up, then bundles and runs one TypeScript program of the project: `run-typescript.mjs FILE [ARGUMENTS]`. */
import { spawnSync } from 'node:child_process';
import { basename, dirname, join } from 'node:path';
import { ROOT, setUp } from './setup.mjs';

const [entry, ...words] = process.argv.slice(2);
await setUp({ workbench: false });
const { build } = await import('esbuild');
const outfile = join(ROOT, 'out', 'tools', `${basename(dirname(entry))}-${basename(entry, '.ts')}.js`);
await build({
  absWorkingDir: ROOT,
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  external: ['electron-builder'],
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'error',
});
// Ctrl-C reaches the program too, which may have work to finish before the prompt returns.
process.on('SIGINT', () => {});
process.exit(
  spawnSync(process.execPath, ['--expose-gc', outfile, ...words], { cwd: ROOT, stdio: 'inherit' }).status ?? 1,
);
