import { setUp } from './setup.mjs';

await setUp({ workbench: !process.argv.includes('--no-workbench') });
