import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { maintbot, spawnMaintbot } from "../support/cli.js";
import { eventually, scratchFolder } from "../support/scratch.js";
import { startNetBox } from "./stand-ins.js";
import { NETWORK } from "./support.js";

it("syncs a file with no settings, and guards against a mistake", async () => {
  const folder = scratchFolder();
  const sync = (...args) => maintbot(folder, ["inventory", "sync", "circuits.csv", ...args]);
  writeFileSync(join(folder, "circuits.csv"), NETWORK);
  expect(await sync()).toEqual({ code: 0, stdout: expect.stringContaining("7 created"), stderr: "" });
  writeFileSync(join(folder, "circuits.csv"), NETWORK.split("\n", 2).join("\n"));
  expect(await sync("--dry-run")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/remove RL-0193[^]*needs --force/),
  });
  expect(await sync()).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining("remove 6 of the 7") });
  expect(await sync("--force")).toMatchObject({ code: 0, stdout: expect.stringContaining("6 removed") });
});

it("syncs each configured source, and fails if one does", async () => {
  const folder = scratchFolder();
  const { url, token } = (await startNetBox([{ cid: "NL-1", provider: "Nordlink" }])).settings;
  writeFileSync(
    join(folder, "maintbot.yaml"),
    `inventory: { files: gone.csv, netbox: { url: "${url}", token: "\${TOKEN}" } }`,
  );
  expect(await maintbot(folder, ["inventory", "sync"], { env: { TOKEN: token } })).toEqual({
    code: 1,
    stdout: expect.stringContaining("netbox: 1 created"),
    stderr: expect.stringContaining("gone.csv cannot be read"),
  });
});

it("shows Frankfurt cut off in the demo, and no other risk", async () => {
  const folder = scratchFolder();
  const demo = spawnMaintbot(folder, ["demo"], { TMPDIR: folder });
  await eventually(() => expect(demo.stdout).toContain("This is maintbot on sample notices"));
  expect(demo.stdout).toContain("Frankfurt is cut off for 2 h: both of its circuits are down");
  expect(demo.stdout).not.toContain("not in the inventory");
  demo.child.stdin.write("risks\n");
  await eventually(() => expect(demo.stdout).toContain("3 risks ahead"));
});
