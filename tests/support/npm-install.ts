import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { summaryIn } from './command';
import { scratchFolder } from './folders';

/** The environment of a user's own shell, without what npm sets for its scripts. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(lifecycle|package|config_local_prefix)|INIT_CWD)/.test(name)),
);

export const inFolder = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

export function installInNewFolder(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  inFolder(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return folder;
}

export function runInstalledExample(folder) {
  inFolder(folder, join(folder, 'node_modules', '.bin', 'fissura'), 'run', 'mesoscale-beam');
  return summaryIn(join(folder, 'mesoscale-beam.runs', '001'));
}
