// Node 20 spends about a millisecond on each ES module, and reading one notice takes 150 of them. The executable
// therefore runs from a few joined files. Each `import()` stays a file of its own, loaded only when it is needed.
import { rmSync } from "node:fs";
import { build } from "esbuild";

const outdir = "dist/cli";

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["dist/app/cli/main.js"],
  outdir,
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
});
