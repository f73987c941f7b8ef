import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { maintbot } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";
import { APP_ID, APP_PASSWORD, TENANT_ID } from "./api.js";

test("manifest teams writes a package with its icons and the real commands, and without the password", async () => {
  const folder = scratchFolder();
  const teams = { appId: APP_ID, appPassword: APP_PASSWORD, tenantId: TENANT_ID };
  writeFileSync(
    join(folder, "maintbot.yaml"),
    JSON.stringify({ teams, http: { publicUrl: "https://maintbot.example.net" } }),
  );
  const { code, stdout } = await maintbot(folder, ["manifest", "teams"]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("https://maintbot.example.net/teams/messages")]);

  const files = unzipSync(readFileSync(join(folder, "maintbot-teams.zip")));
  const json = strFromU8(files["manifest.json"]);
  const { bots, icons } = JSON.parse(json);
  const sidesOf = (name) => [16, 20].map((offset) => Buffer.from(files[name]).readUInt32BE(offset));
  expect([sidesOf(icons.color), sidesOf(icons.outline)]).toEqual([
    [192, 192],
    [32, 32],
  ]);
  expect(json).not.toContain(APP_PASSWORD);
  expect(bots[0].botId).toBe(APP_ID);
  expect(bots[0].commandLists.map(({ commands }) => commands.length)).toEqual([12, 12]);
  expect(bots[0].commandLists[0].commands.map(({ title }) => title)).toEqual(
    expect.arrayContaining(["help", "ack", "subscribe"]),
  );
});

test("manifest teams says what it lacks", async () => {
  const { code, stderr } = await maintbot(scratchFolder(), ["manifest", "teams", "--app-id", APP_ID]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("Set http.publicUrl, or give --url")]);
});
