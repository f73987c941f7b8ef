import { expect, onTestFinished, test } from "vitest";
import { startGraph } from "../mail/fake-graph.js";
import { startSlack } from "../slack/stand-in.js";
import { calendarMail, fromToday, HOUR } from "../support/notices.js";
import { eventually } from "../support/scratch.js";
import { startPostgres } from "../../scripts/scratch-postgres.js";
import { duplicatesIn, inTheEnd, LONG_TEST, replica } from "./processes.js";

const LEADS = "now polls the sources";

test(
  "replicas poll, alert, remind and send a digest once, and take over from a dead one",
  { timeout: LONG_TEST },
  async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.remove());
    const [slack, mailbox] = [await startSlack(), await startGraph()];
    const settings = {
      ...slack.settings,
      database: await postgres.createDatabase(),
      mail: { ...mailbox.source, pollEvery: "1s" },
      subscriptions: [{ channel: slack.channel, digest: "0 0 29 2 *", reminders: ["1h"] }],
      access: { default: "operator" },
    };
    const servers = await Promise.all([1, 2, 3].map(() => replica(settings).start()));
    const db = await servers[0].openDatabase();
    const titles = async () =>
      (await slack.messages())
        .flatMap((message) => [message, ...message.replies])
        .map(({ text }) => /\*(\w+)/.exec(text)[1]);

    await db.subscription.updateMany({ data: { nextDigestAt: new Date() } });
    mailbox.deliver(calendarMail({ start: Math.ceil(Date.now() / 1000) + HOUR + 25 }));
    await inTheEnd(async () => expect((await titles()).sort()).toEqual(["Digest", "Outage", "Reminder"]));
    expect(mailbox.downloads).toHaveLength(1);
    expect(servers.filter(({ log }) => log.includes(LEADS))).toHaveLength(1);

    // A form opened on one replica is submitted to another.
    slack.connect(servers[0].url);
    const { form } = await slack.command("alice", "note NL-100");
    slack.connect(servers[1].url);
    await slack.submit("alice", form, { text: "Drained" });
    await eventually(async () => expect((await slack.messages()).map(({ text }) => text).join()).toContain("Drained"));

    // All die, one of them as the leader and one in the middle of a post, and leave their leases behind.
    slack.api.failures.push("accepted-but-silent");
    mailbox.deliver(calendarMail({ id: "CUT", start: fromToday(5) }));
    await eventually(async () => expect(await titles()).toHaveLength(4));
    await Promise.all(servers.map((server) => server.stop("SIGKILL")));
    const killedAt = performance.now();
    mailbox.deliver(calendarMail({ id: "AFTER", start: fromToday(6) }));
    await replica(settings).start();
    await inTheEnd(async () => expect(await db.post.count()).toBe(3));
    console.info(
      `The mailbox and the channel were taken over in ${Math.round((performance.now() - killedAt) / 1000)} s.`,
    );
    expect((await titles()).sort()).toEqual(["Digest", "Outage", "Outage", "Outage", "Reminder"]);
    expect(await duplicatesIn(slack, slack.api.channels.noc)).toBe(0);
  },
);
