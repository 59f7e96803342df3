import { defineConfig } from 'vitest/config';

const tier = (name: string, folder: string, minutes: number) => ({
  test: {
    name,
    include: [`tests/${folder}/**/*.test.ts`],
    testTimeout: minutes * 60_000,
    hookTimeout: minutes * 60_000,
    expect: { poll: { timeout: 30_000 } },
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      tier('unit', 'unit', 1),
      tier('verification', 'verification', 3),
      tier('command', 'command', 4),
      tier('e2e', 'e2e', 4),
      tier('long', 'long', 120),
    ],
  },
});
