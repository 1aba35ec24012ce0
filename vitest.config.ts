import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const { exports } = JSON.parse(readFileSync(here('package.json'), 'utf8'));

// Tests import the package by name. They get the source, or with HASHWOOD_BUILT set, the build.
const alias = Object.entries<{ default?: string }>(exports).flatMap(
  ([entry, { default: built }]) =>
    built
      ? {
          find: new RegExp(`^hashwood${entry.slice(1)}$`),
          replacement: here(
            process.env.HASHWOOD_BUILT ? built : built.replace(/dist(.*)js$/, 'src$1ts'),
          ),
        }
      : [],
);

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
