import { defineConfig } from "vitest/config";

// Time-outs only catch a hang; nothing here measures speed. Hooks delete scratch folders, and on a busy disk an
// installed package's tens of thousands of files can take minutes.
const patience = { testTimeout: 180_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    // Most tests wait on a paced chat or a lease, not on the processor.
    maxWorkers: 4,
    projects: [
      { test: { ...patience, name: "standalone", include: ["test/**/*.test.ts"], exclude: ["test/external/**"] } },
      { test: { ...patience, name: "external", include: ["test/external/**/*.test.ts"] } },
      {
        test: {
          ...patience,
          name: "postgres",
          globalSetup: "test/external/postgres/setup.ts",
          include: [
            "test/core/{alerts,commands-*,digest,ingest,retention}.test.ts",
            "test/inventory/risk.test.ts",
            "test/slack/contract.test.ts",
            "test/tickets/{safety,pushed-updates}.test.ts",
          ],
        },
      },
    ],
  },
});
