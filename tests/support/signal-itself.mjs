/** Loaded into the command by `interruptFissura`. It looks whenever the command listens for signals. */
import { existsSync, readFileSync } from 'node:fs';

const { file, pattern, signal } = JSON.parse(process.env.FISSURA_TEST_SIGNAL);
// So that the processes of a study's runs do not load it too.
process.execArgv = [];

const timer = setInterval(() => {
  if (!existsSync(file) || !new RegExp(pattern).test(readFileSync(file, 'utf8'))) return;
  clearInterval(timer);
  process.kill(process.pid, signal);
}, 1).unref();
