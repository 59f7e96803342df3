#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const command = join(__dirname, '..', 'out', 'node', 'cli.js');

if (existsSync(command)) require(command);
else void import('../scripts/start.mjs');
