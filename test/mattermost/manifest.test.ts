import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Client } from "../../adapters/mattermost/client.js";
import { register, slashCommand } from "../../adapters/mattermost/slash-command.js";
import { maintbot } from "../support/cli.js";
import { loopbackFetch, scratchFolder } from "../support/scratch.js";
import { ADMIN_TOKEN, BOT_TOKEN, newId, startMattermostApi } from "./api.js";

test("manifest mattermost prints the steps, and with --apply registers the command and gives its token", async () => {
  const [api, folder] = [await startMattermostApi(), scratchFolder()];
  const settings = {
    mattermost: { url: api.url, botToken: BOT_TOKEN },
    http: { publicUrl: "https://maintbot.example.net" },
  };
  writeFileSync(join(folder, "maintbot.yaml"), JSON.stringify(settings));
  const url = "https://maintbot.example.net/mattermost/command";
  expect((await maintbot(folder, ["manifest", "mattermost"])).stdout).toContain(url);
  expect(api.calls).toEqual([]);

  const env = { MATTERMOST_ADMIN_TOKEN: ADMIN_TOKEN };
  const { code, stdout } = await maintbot(folder, ["manifest", "mattermost", "--apply"], { env });
  expect(api.commands).toMatchObject([
    { trigger: "maint", url, auto_complete: true, auto_complete_hint: expect.stringContaining("upcoming | ") },
  ]);
  expect([code, stdout.trim().split("\n").at(-1)]).toEqual([0, api.commands[0].token]);
});

test("registering again keeps the token, and never takes another's command or guesses the team", async () => {
  const api = await startMattermostApi();
  const apply = (url, team, token = ADMIN_TOKEN) =>
    register(new Client(api.url, token, loopbackFetch), slashCommand(url, [{ name: "help" }]), team);
  await expect(apply("https://a.example.net", undefined, BOT_TOKEN)).rejects.toThrow("MATTERMOST_ADMIN_TOKEN");
  const { token } = await apply("https://a.example.net");
  api.otherTeams = [{ id: newId(), name: "sales" }];
  await expect(apply("https://b.example.net")).rejects.toThrow("--team: netops, sales");
  expect(await apply("https://b.example.net", "netops")).toEqual({ team: "netops", token, isNew: false });
  expect(api.commands).toMatchObject([{ url: "https://b.example.net/mattermost/command" }]);
  api.commands[0].url = "https://other.example.net/hook";
  await expect(apply("https://b.example.net", "netops")).rejects.toThrow("belongs to another integration");
});
