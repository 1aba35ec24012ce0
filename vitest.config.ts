import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { entryPoints } from './scripts/entry-points.js';

// Tests import the package by name. They get the source, or with HASHWOOD_BUILT set, the build.
const alias = entryPoints.map(({ specifier, built, source }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: resolve(process.env.HASHWOOD_BUILT ? built : source),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/seed.ts'],
    typecheck: {
      enabled: true,
      include: ['test/types/*.test-d.ts'],
      tsconfig: 'test/types/tsconfig.json',
    },
    testTimeout: 120_000,
    isolate: false,
    coverage: { include: ['src/**'], reporter: ['text', 'html'], thresholds: { branches: 95 } },
  },
});
