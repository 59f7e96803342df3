/** `npm start`: sets up what the call needs, then is the `fissura` command. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT, setUp } from './setup.mjs';

const require = createRequire(import.meta.url);
/** @type {string[]} */
const WITHOUT_WINDOW = require('../src-main/cli/command-words.json');

await setUp({ workbench: !WITHOUT_WINDOW.includes(process.argv[2]) });
// npm starts scripts in the project's root, but paths are meant from where the user stands.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
require(join(ROOT, 'out', 'node', 'cli.js'));
