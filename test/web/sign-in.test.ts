import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { onlyCard, startBotOn } from "../chat/stand-in.js";
import { startMattermost } from "../mattermost/stand-in.js";
import { startSlack } from "../slack/stand-in.js";
import { maintbot, spawnMaintbot } from "../support/cli.js";
import { calendarMail, HOUR, MINUTE } from "../support/notices.js";
import { eventually, scratchFolder } from "../support/scratch.js";
import { ALICE, cardText, CHANNEL } from "../support/team.js";
import { startTeams } from "../teams/stand-in.js";
import { htmlMail, linkIn, LOCAL, NIGHT, startSite } from "./site.js";

const PUBLIC = { http: { publicUrl: "https://maintbot.example.net" } };
const LINK = /http:\/\/127\.0\.0\.1:\d+\/web\/[\w/]*\?key=[\w-]+/;

/** As a browser does: takes the cookie, and follows the redirect with it. */
async function follow(link) {
  const { headers } = await fetch(link, { redirect: "manual" });
  const cookie = headers.get("set-cookie").split(";")[0];
  return (await fetch(new URL(headers.get("location"), link), { headers: { cookie } })).text();
}

test("nothing is served without credentials, not even whether it exists", async () => {
  const site = await startSite();
  await site.store(htmlMail("<p>Secret splice</p>"));
  const paths =
    " circuits circuits.csv circuits/1 review maintenances/1 maintenances/99 notices/1 notices/1/parts/1 notices/1/original assets/pages.css nothing";
  const link = linkIn(await site.say("web"));
  const session = await site.open(link);
  const altered = session.replace(/=(.)/, (_, first) => (first === "A" ? "=B" : "=A"));
  for (const path of paths.split(" ").map((one) => `/web/${one}`)) {
    for (const cookie of ["", altered, `maintbot_session=${link.split("=")[1]}`]) {
      const response = await site.get(path, cookie);
      expect([path, response.status]).toEqual([path, 401]);
      expect(await response.text()).toContain("Sign in from chat");
    }
  }
  expect((await site.get(`/web/?key=${session.split("=")[1]}`)).status).toBe(401);
  expect((await site.get("/")).headers.get("location")).toBe("/web/");
});

describe("a link", () => {
  test("outlives previews, then expires, and its session after it", async () => {
    const site = await startSite();
    const answer = await site.say("web circuits");
    expect(answer.audience).toBe("caller");
    const link = linkIn(answer);
    await fetch(link, { method: "HEAD" });
    expect((await fetch(link)).status).toBe(401);
    const response = await site.get(`${link})`);
    expect(response.headers.get("location")).toBe("/web/circuits");
    expect(response.headers.get("set-cookie")).toMatch(/Path=\/web; .*HttpOnly; SameSite=Lax$/);
    const session = await site.open(link);

    site.advance(10 * MINUTE + 1);
    expect(await (await site.get(link)).text()).toContain("This link has expired");
    expect((await site.get(link, session)).headers.get("location")).toBe("/web/circuits");
    expect((await site.get("/web/", session)).status).toBe(200);
    site.advance(12 * HOUR);
    expect((await site.get("/web/", session)).status).toBe(401);
    expect(site.log.text).not.toContain(link.split("=")[1]);
  });

  test("works on a replica and after a restart, until an admin revokes it", async () => {
    const settings = { ...PUBLIC, access: { admins: ["slack:UBOSS"] } };
    const first = await startSite(settings);
    const link = linkIn(await first.say("web"));
    const replica = await startSite(settings, { dataDir: first.dataDir });
    const session = await replica.open(link);
    await first.stop();
    const restarted = await startSite(settings, { dataDir: first.dataDir });
    expect((await restarted.say("web revoke")).message).toContain("admin role");
    expect((await restarted.get("/web/", session)).status).toBe(200);
    await restarted.say("web revoke", { caller: { id: "slack:UBOSS", name: "boss" } });
    expect((await replica.get("/web/", session)).status).toBe(401);
    expect(await replica.open(link)).toBeUndefined();
  });

  test.each([ALICE.id, CHANNEL])("ends with the role given to %s", async (id) => {
    const site = await startSite({ access: { default: "none", viewers: [id] } });
    const session = await site.open(linkIn(await site.say("web")));
    expect((await site.get("/web/", session)).status).toBe(200);
    const after = await startSite({ access: { default: "none", viewers: ["slack:UBOB"] } }, { dataDir: site.dataDir });
    expect((await after.get("/web/", session)).status).toBe(401);
    expect((await after.say("web")).kind).toBe("error");
  });

  test("follows a public address with a path, and fits a card whatever the ids", async () => {
    const site = await startSite({ http: { publicUrl: "https://tools.example.net/maintbot" } });
    const caller = { id: `teams:${"29".repeat(90)}`, name: "東京都港区芝公園四丁目".repeat(9) };
    const link = linkIn(
      await site.say("web tz:America/Argentina/Buenos_Aires", { caller, channel: `teams:${"a1".repeat(90)}` }),
    );
    expect(link).toMatch(/^https:\/\/tools\.example\.net\/maintbot\/web\/\?key=/);
    const { headers } = await site.get(link.slice(link.indexOf("/web/")));
    expect(headers.get("location")).toBe("/maintbot/web/");
    expect(headers.get("set-cookie")).toMatch(/Path=\/maintbot\/web; .*Secure/);
    expect((await site.visit("/web/")).html).not.toMatch(/(href|src|action)="\/(?!maintbot\/web\/)/);
  });
});

describe("show", () => {
  test.each([
    ["Slack", startSlack],
    ["Teams", startTeams],
    ["Mattermost", startMattermost],
  ])("Details on %s hands the one who pressed it a link to that maintenance", async (_name, startChat) => {
    const chat = await startChat();
    const bot = await startBotOn([chat]);
    bot.drop(calendarMail({ start: NIGHT }));
    const { answer } = await chat.click("bob", await onlyCard(chat), "Details");
    expect(answer.private).toBe(true);
    expect(await follow(LINK.exec(answer.text)[0])).toContain("<title>Nordlink NL-100");
    expect((await onlyCard(chat)).text).not.toContain("key=");
  });

  test("with no public address only the console gets a link, and only while a server runs", async () => {
    const site = await startSite();
    await site.store(calendarMail({ start: NIGHT }));
    expect(linkIn(await site.say("show NL-100"))).toBeUndefined();
    expect(cardText((await site.say("web")).card)).toContain("http.publicUrl");
    expect(linkIn(await site.say("show NL-100", LOCAL))).toContain(`${site.url}/web/maintenances/1?key=`);
    await site.stop();
    expect(cardText((await site.say("show NL-100", LOCAL)).card)).toMatch(/^(?![^]*key=)[^]*NL-100/);
    expect((await site.say("web", LOCAL)).message).toContain("No server is running");
  });

  test("the pages can be turned off", async () => {
    const site = await startSite({ ...PUBLIC, web: { enabled: false } });
    await site.store(calendarMail({ start: NIGHT }));
    expect(linkIn(await site.say("show NL-100"))).toBeUndefined();
    expect((await site.get("/web/")).status).toBe(404);
  });
});

describe("the executable", () => {
  test("run web finds a server that it runs beside", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "server.yaml"), "http: { port: 0 }");
    const server = spawnMaintbot(folder, ["serve", "--config", "server.yaml"]);
    await eventually(() => expect(server.stderr).toContain("maintbot is running"));
    const { stdout } = await maintbot(folder, ["run", "web", "review"]);
    expect(await follow(LINK.exec(stdout)[0])).toContain("Nothing needs review");
  });

  test("the demo prints a link that shows its samples", async () => {
    const folder = scratchFolder();
    const demo = spawnMaintbot(folder, ["demo"], { TMPDIR: folder });
    await eventually(() => expect(demo.stdout).toMatch(/key=[\w-]+\n/));
    expect(await follow(LINK.exec(demo.stdout)[0])).toContain("Frankfurt is cut off");
  });
});
