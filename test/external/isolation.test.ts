// From a real mailbox to Slack, through the built executable.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { startSlack } from "../slack/stand-in.js";
import { maintbot, spawnMaintbot } from "../support/cli.js";
import { at, calendarMail, DAY, fromToday, HOUR } from "../support/notices.js";
import { eventually, scratchFolder } from "../support/scratch.js";
import { startDovecot } from "./dovecot.js";

const INVENTORY = `circuit_id,provider,site_a,site_z
/OGYX/700121//ZYO,Zayo Group,Tulsa,Dallas
NL-WAVE-1,Nordlink,Tulsa,Dallas
NL-WAVE-2,Nordlink,Dallas,Denver
NL-WAVE-3,Nordlink,Dallas,Denver
`;

/** The fixture's work is from 06:00 to 10:00 UTC. Its local times are left out, since they vary with the season. */
function zayoMail(day) {
  const moved = (date) => DateTime.fromSeconds(date + day - at("2027-03-02"), { zone: "utc", locale: "en-US" });
  return readFileSync(new URL("../fixtures/carriers/zayo.eml", import.meta.url), "utf8")
    .replace(/^.*\( Central \).*\r?\n/gm, "")
    .replace(/^Date: .*/m, `Date: ${DateTime.utc().toRFC2822()}`)
    .replace(/(0\d)-Mar-2027/g, (_, date) =>
      (date === "01" ? DateTime.utc({ locale: "en-US" }) : moved(at(`2027-03-${date}`))).toFormat("dd-LLL-yyyy"),
    );
}

test("two carriers' mails isolate a site, a forged cancellation changes nothing, and a real one clears it", async () => {
  const [dovecot, slack] = [await startDovecot(), await startSlack()];
  const folder = scratchFolder();
  const settings = {
    ...slack.settings,
    http: { host: "127.0.0.1", port: 0 },
    mail: [{ ...dovecot.source, password: "${IMAP_PASSWORD}" }],
    subscriptions: [{ channel: slack.channel, digest: "off", reminders: "off" }],
    adminChannel: slack.adminChannel,
  };
  writeFileSync(join(folder, "maintbot.yaml"), stringify(settings));
  writeFileSync(join(folder, "circuits.csv"), INVENTORY);
  const env = { IMAP_PASSWORD: dovecot.source.password };
  const run = (...args) => maintbot(folder, args, { env });
  const isolations = async () =>
    JSON.parse((await run("export")).stdout).risks.filter(({ kind }) => kind === "isolated");
  expect((await run("inventory", "sync", "circuits.csv")).code).toBe(0);
  expect((await run("doctor")).stdout).toMatch(/ok +mail:notices@example.net: Signed in/);
  const server = spawnMaintbot(folder, ["serve"], env);

  const day = fromToday(6);
  const nordlink = { start: day + 8.5 * HOUR, hours: 4, sent: day - 7 * DAY };
  await dovecot.deliver(zayoMail(day));
  await eventually(async () => expect(await slack.messages()).toHaveLength(1));
  await dovecot.deliver(calendarMail(nordlink));
  const cards = await eventually(async () => {
    const messages = await slack.messages();
    expect(messages).toHaveLength(2);
    for (const { text } of messages) expect(text).toContain("Tulsa is cut off for 1 h 30 min");
    expect(messages[0].replies.map(({ text }) => text).join()).toMatch(/Tulsa.*08:30–10:00 UTC/s);
    return messages;
  });
  expect(cards[1].text).toMatch(/08:30–10:00 UTC/);
  expect(cards[1].text).toContain("TTN-0004821300");
  const overlap = { kind: "isolated", name: "Tulsa", start: day + 8.5 * HOUR, end: day + 10 * HOUR };
  expect(await isolations()).toMatchObject([overlap]);

  const cancellation = { ...nordlink, status: "CANCELLED", sequence: 2 };
  await dovecot.deliver(
    calendarMail({ ...cancellation, headers: ["Authentication-Results: mx.example.net; dmarc=fail"] }),
  );
  await eventually(async () => expect((await slack.messages("admins"))[0].text).toContain("may be forged"));
  expect(await isolations()).toMatchObject([overlap]);

  await dovecot.deliver(calendarMail(cancellation));
  await eventually(async () => {
    const [zayo, cancelled] = await slack.messages();
    expect(zayo.text).not.toContain("Tulsa is cut off");
    expect(zayo.replies.at(-1).text).toMatch(/risk cleared.*Tulsa.*08:30–10:00 UTC/s);
    expect(cancelled.text).toMatch(/cancelled/i);
  });
  expect(await isolations()).toEqual([]);

  expect((await run("run", "status")).stdout).toMatch(/mail:notices@example.net · ok/);
  server.child.kill("SIGTERM");
  expect(await server.exited).toBe(0);
  expect(server.stderr).not.toContain(env.IMAP_PASSWORD);
  expect(slack.violations).toEqual([]);
}, 240_000);
