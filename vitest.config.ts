import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 300_000, hookTimeout: 300_000 };

/** Dozens of searches, hundreds of random designs and processes that fill their memory, which take minutes. */
const WHOLE_JOBS = [
  "test/jobs/pipeline/{published,generality,copies,cases,structure,steering,large}.test.ts",
  "test/node/cli/interrupt.test.ts",
  "test/rules/properties.test.ts",
  "test/node/cli/sweep-trusses.test.ts",
  "test/node/cli/threads.test.ts",
];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/services/**", ...WHOLE_JOBS],
          ...timeouts,
        },
      },
      { test: { name: "designs", include: WHOLE_JOBS, ...timeouts } },
      // These need Redis, Chromium or the npm registry.
      { test: { name: "services", include: ["test/services/**/*.test.ts"], ...timeouts, testTimeout: 600_000 } },
    ],
  },
});
