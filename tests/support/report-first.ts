import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach } from 'vitest';

// Vitest holds outcomes back for 100 ms. A test that then blocks for an hour, and is interrupted, would lose them.
beforeEach(() => sleep(150));
