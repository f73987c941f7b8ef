import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import AjvDraft4 from "ajv-draft-04";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { slackManifest } from "../../adapters/slack/manifest.js";
import { faultFinder, readSpec } from "../chat/specs.js";
import { maintbot } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";
import { APP_ID } from "../teams/api.js";

const URL = "https://maintbot.example.net";

test.each([
  ["Socket Mode", null],
  ["HTTP", URL],
])("the Slack manifest for %s follows Slack's schema", (_, url) => {
  const faultsOf = faultFinder(Ajv, JSON.parse(readSpec("slack-app-manifest.v1.schema.json")));
  const manifest = slackManifest(url);
  expect(faultsOf(manifest)).toEqual([]);
  expect(faultsOf({ ...manifest, display_information: {} })).not.toEqual([]);
});

test("the manifest in the Teams package follows Microsoft's schema", async () => {
  const faultsOf = faultFinder(AjvDraft4, JSON.parse(readSpec("teams-app-manifest.v1.29.schema.json")));
  const folder = scratchFolder();
  await maintbot(folder, ["manifest", "teams", "--app-id", APP_ID, "--url", URL, "-o", "app.zip"]);
  const manifest = JSON.parse(strFromU8(unzipSync(readFileSync(join(folder, "app.zip")))["manifest.json"]));
  expect(faultsOf(manifest)).toEqual([]);
  expect(manifest.supportsChannelFeatures).toBe("tier1");
  expect(faultsOf({ ...manifest, id: "maintbot" })).not.toEqual([]);
});
