import { defineConfig } from 'vitest/config';

/** These replace modules, or watch which are loaded, so each needs a process of its own. */
const ISOLATED = ['test/formats/loading.test.ts'];

const common = {
  testTimeout: 60_000,
  hookTimeout: 120_000,
  experimental: { fsModuleCache: true },
};

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: '100%',
    projects: [
      {
        // Loading the source again for each file, and warming it up, would take minutes in all.
        test: {
          ...common,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ISOLATED,
          isolate: false,
        },
      },
      { test: { ...common, name: 'isolated', include: ISOLATED } },
    ],
  },
});
