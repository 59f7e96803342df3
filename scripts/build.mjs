import { buildTypes, setUp } from './setup.mjs';

const isWhole = !process.argv.includes('--no-workbench');
await setUp({ workbench: isWhole });
if (isWhole) await buildTypes();
