import { defineConfig } from 'vitest/config';

const LOAD_NUMERICS = 'tests/support/load-numerics.ts';

// The limits only end a test that hangs, and leave room for a machine that is several times slower.
const tier = (name: string, folder: string, minutes: number, more = {}) => ({
  test: {
    name,
    include: [`tests/${folder}/**/*.test.ts`],
    setupFiles: [LOAD_NUMERICS],
    experimental: { fsModuleCache: true },
    testTimeout: minutes * 60_000,
    hookTimeout: minutes * 60_000,
    expect: { poll: { timeout: 120_000 } },
    ...more,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    ...(process.env.FISSURA_EVIDENCE && { reporters: ['default', './scripts/verify/reporter.ts'] }),
    projects: [
      // Loading the solver anew for each file would take longer than most of them run.
      tier('unit', 'unit', 1, { isolate: false }),
      tier('verification', 'verification', 3, { isolate: false }),
      tier('command', 'command', 10),
      // The window's own jobs solve.
      tier('e2e', 'e2e', 10, { setupFiles: [] }),
      tier('long', 'long', 120, {
        setupFiles: [LOAD_NUMERICS, 'tests/support/report-first.ts'],
        env: { FISSURA_KILLS: '50' },
      }),
    ],
  },
});
