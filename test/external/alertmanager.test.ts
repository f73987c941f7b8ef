import { expect, test } from "vitest";
import { doubtful, startOperations } from "../operations/support.js";
import { DAY, fromToday, HOUR, MINUTE } from "../support/notices.js";
import { eventually, freePort, serveOnLoopback } from "../support/scratch.js";
import { startAlertmanager } from "./alertmanager-server.js";

const start = fromToday(10, 2);
const iso = (seconds) => new Date(seconds * 1000).toISOString();

async function startBoth(settings = {}) {
  const manager = await startAlertmanager();
  const bot = await startOperations({ alertmanager: { url: manager.url, ...settings } });
  return { manager, bot, silences: () => bot.idle().then(manager.standing) };
}

async function acknowledged(bot, work) {
  await bot.receive(work);
  await bot.say("ack NL-100");
}

test("silences are made on acknowledgement, moved with the work and ended on cancellation", async () => {
  const { bot, silences } = await startBoth();
  await bot.receive({ start, circuits: { "nl wave 1": "OUTAGE", "NL-WAVE-3": "NO-IMPACT" } });
  expect(await silences()).toEqual([]);
  await bot.say("ack NL-100");
  const made = await silences();
  expect(made).toMatchObject([
    {
      start,
      end: start + 4 * HOUR,
      createdBy: "maintbot",
      matchers: [{ name: "circuit", value: "NL-WAVE-1", isRegex: false }],
    },
  ]);

  const moved = { start: start + DAY, circuits: ["nl wave 1", "NL-WAVE-3"] };
  await bot.receive({ ...moved, sequence: 2 });
  expect(await silences()).toMatchObject([{ id: made[0].id, start: start + DAY }]);
  await bot.say("ack NL-100");
  expect(await silences()).toMatchObject([{ value: "NL-WAVE-1" }, { value: "NL-WAVE-3" }]);
  await bot.receive({ ...moved, sequence: 3, status: "CANCELLED" });
  expect(await silences()).toEqual([]);

  await bot.receive({ ...moved, sequence: 4 });
  expect(await silences()).toEqual([]);
  await bot.say("ack NL-100");
  expect(await silences()).toHaveLength(2);
  await bot.say("unack NL-100");
  expect(await silences()).toEqual([]);
  await bot.say("ack NL-100");
  expect(await silences()).toHaveLength(2);
});

test("only the circuit's own alerts are silenced, through an extension and until early completion", async () => {
  const { bot, manager, silences } = await startBoth({
    matchers: ['ifAlias=~"(.* )?{circuit_id}"', 'severity!="page"'],
  });
  const work = { start: Math.floor(Date.now() / 1000) - HOUR, circuits: ["A.1+(x)"] };
  await acknowledged(bot, work);
  const alerts = [
    { ifAlias: "to A.1+(x)" },
    { ifAlias: "to A.1+(x)1" },
    { ifAlias: "AB11x" },
    { ifAlias: "A.1+(x)", severity: "page" },
    {},
  ];
  await manager.call(
    "POST",
    "alerts",
    alerts.map((labels) => ({ labels: { alertname: "LinkDown", ...labels } })),
  );
  const muted = async () => {
    await bot.idle();
    return (await manager.call("GET", "alerts")).flatMap(({ labels, status }) =>
      status.silencedBy.length ? labels.ifAlias : [],
    );
  };
  expect(await muted()).toEqual(["to A.1+(x)"]);
  await bot.receive({ ...work, sequence: 2, hours: 6 });
  expect(await silences()).toMatchObject([{ end: work.start + 6 * HOUR }]);
  await bot.receive({ ...work, sequence: 3, hours: 6, status: "COMPLETED" });
  expect(await muted()).toEqual([]);
});

test("each window and each end of a circuit gets a silence, with the margin", async () => {
  const { bot, silences } = await startBoth({ matchers: ['site="{site}"', 'circuit="{circuit_id}"'], margin: "5m" });
  const windows = [0, DAY].map((later) => ({ start: start + later, end: start + later + HOUR, backup: later > 0 }));
  await bot.request("/api/v1/maintenances", {
    method: "POST",
    body: { windows, devices: ["edge1"], circuits: ["UNKNOWN-1"] },
  });
  await bot.say("ack OWN-1");
  expect(
    (await silences())
      .map((one) => [one.matchers.find(({ name }) => name === "site").value, one.start, one.end])
      .sort(),
  ).toEqual(
    ["Amsterdam", "Frankfurt"].flatMap((site) =>
      windows.map((one) => [site, one.start - 5 * MINUTE, one.end + 5 * MINUTE]),
    ),
  );
});

test("unconfirmed or tentative work silences nothing, though it is acknowledged", async () => {
  const { bot, silences } = await startBoth();
  await acknowledged(bot, { start, status: "TENTATIVE" });
  await bot.store(doubtful({ id: "NL-2", start, circuits: ["NL-WAVE-3"] }));
  await bot.say("ack NL-2");
  expect(await silences()).toEqual([]);
  await bot.say("review confirm N2");
  expect(await silences()).toMatchObject([{ value: "NL-WAVE-3" }]);
  await bot.say("review dismiss N2");
  expect(await silences()).toEqual([]);
});

test("a silence that a person made, edited or ended is left as it is, as is another installation's", async () => {
  const { bot, manager, silences } = await startBoth();
  const work = { start, circuits: ["C-1", "C-2", "C-3"] };
  await acknowledged(bot, work);
  const [first, second] = await silences();
  const { matchers, startsAt, endsAt, comment, createdBy, id } = first;
  await manager.call("POST", "silences", { matchers, startsAt, endsAt, comment, createdBy: "alice" });
  await manager.call("POST", "silences", { matchers, startsAt, endsAt: iso(start + DAY), comment, createdBy, id });
  await manager.call("DELETE", `silence/${second.id}`);
  const staging = await startOperations({ alertmanager: { url: manager.url } });
  await acknowledged(staging, { start, circuits: ["C-4"] });
  await staging.idle();

  const before = await silences();
  expect(before.map(({ value }) => value)).toEqual(["C-1", "C-3", "C-4", "C-1"]);
  await bot.say("note NL-100 Looked at again");
  expect(await silences()).toEqual(before);
  await bot.receive({ ...work, sequence: 2, status: "CANCELLED" });
  expect(await silences()).toEqual(before.filter(({ value }) => value !== "C-3"));
});

test("silences are made once Alertmanager is back, and again when it has forgotten them", async () => {
  const port = await freePort();
  const bot = await startOperations({ alertmanager: { url: `http://127.0.0.1:${port}` } });
  await acknowledged(bot, { start });
  await eventually(async () => expect((await bot.say("status")).text).toContain("Alertmanager cannot be reached"));
  for (let round = 0; round < 2; round++) {
    const manager = await startAlertmanager(port);
    await eventually(async () => (bot.advance(20 * MINUTE), expect(await manager.standing()).toHaveLength(1)));
    await bot.idle();
    await manager.stop();
  }
});

test("a silence whose answer was lost is not made twice", async () => {
  const manager = await startAlertmanager();
  const seen = [];
  const proxy = await serveOnLoopback(async ({ method, url, headers }, body, response) => {
    seen.push(`${method} ${headers.authorization}`);
    const answer = await manager.call(
      method,
      url.replace("/prefix/api/v2/", ""),
      body.length ? JSON.parse(body) : undefined,
    );
    if (method === "POST") response.destroy();
    else response.end(JSON.stringify(answer));
  });
  const bot = await startOperations({
    alertmanager: { url: `${proxy.url}/prefix/`, username: "noc", password: "hunter22" },
  });
  await acknowledged(bot, { start });
  await eventually(() => expect(seen.length).toBeGreaterThan(2));
  await bot.idle();
  expect(seen.filter((line) => line.startsWith("POST"))).toEqual([`POST Basic ${btoa("noc:hunter22")}`]);
  expect(await manager.standing()).toHaveLength(1);
});
