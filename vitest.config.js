import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // The default leaves a core free, which on a machine with two is half of it.
    maxWorkers: '100%',
    // Many tests start processes that load `typescript`, often on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built files are tested as Node loads them for users, untransformed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
