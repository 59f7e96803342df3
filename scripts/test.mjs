/** `npm test` and its relatives: sets everything up, finds a display and a runtime if it can, and runs Vitest. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, setUp } from './setup.mjs';

const words = process.argv.slice(2);
const needsWindow = words.some((word) => /e2e|long/.test(word));
const tiers = words.filter((word) => word.startsWith('--project'));
await setUp({ workbench: tiers.join() !== '--project=verification' });

/** @type {(command: string, args: string[]) => string | undefined} */
function lastLineOf(command, args) {
  const { status, stdout } = spawnSync(command, args, { cwd: ROOT, encoding: 'utf8', timeout: 300_000 });
  return status === 0 ? stdout.trim().split('\n').pop() : undefined;
}

/** The official runtime, or the one that ELECTRON_OVERRIDE_DIST_PATH names. @type {() => string | undefined} */
function findElectron() {
  const program = lastLineOf(process.execPath, ['-e', 'console.log("\\n" + require("electron"))']);
  return program && existsSync(program) ? program : undefined;
}

let command = [process.execPath, join(ROOT, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...words];
const isHeadless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
const canShow = !isHeadless || lastLineOf('sh', ['-c', 'command -v xvfb-run']) !== undefined;
const electron = needsWindow && canShow ? findElectron() : undefined;
if (electron && isHeadless)
  command = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 2000x1200x24', ...command];
if (needsWindow && !electron) {
  console.error(
    `${canShow ? 'The Electron runtime is not available' : 'There is no display and no xvfb-run'}, so the tests in an Electron window are skipped.`,
  );
}
const { status } = spawnSync(command[0], command.slice(1), {
  cwd: ROOT,
  stdio: 'inherit',
  env: { ...process.env, FISSURA_ELECTRON: electron },
});
process.exit(status ?? 1);
