import { describe, expect, it, onTestFinished } from "vitest";
import { inventoryFeature } from "../../app/features/inventory.js";
import { HOUR, MINUTE } from "../support/notices.js";
import { eventually, freePort } from "../support/scratch.js";
import { openTeam } from "../support/team.js";
import { startNautobot, startNetBox } from "./stand-ins.js";
import { storedCircuits, storedIds } from "./support.js";

const network = () => [
  {
    cid: "NL-1",
    provider: "Nordlink",
    rate: 10_000_000,
    aliases: "SVC-1, SVC-2",
    groups: { Ring: "primary", Old: "inactive" },
    ends: [
      { site: "Oslo", room: "Hall 2", device: "osl1", port: "et-1", viaPanel: true },
      { site: "Bergen", device: "bgo1", port: "et-2", viaPanel: true },
    ],
  },
  {
    cid: "NL-2",
    provider: "Nordlink",
    ends: [{ site: "Oslo", device: "osl2", port: "et-3", speed: 1_000_000 }, { network: "MPLS" }],
  },
  { cid: "PX-3", provider: "Polderix", status: "planned" },
];

const expected = (groups) => [
  {
    circuitId: "NL-1",
    provider: "Nordlink",
    providerContact: "noc@example.net",
    type: "Wave",
    active: true,
    bandwidthKbps: 1e7,
    aliases: ["SVC-1", "SVC-2"],
    tags: ["core"],
    groups,
    ends: [
      { site: "Oslo", device: "osl1", interface: "et-1" },
      { site: "Bergen", device: "bgo1", interface: "et-2" },
    ],
  },
  { circuitId: "NL-2", bandwidthKbps: 1e6, ends: [{ site: "Oslo", device: "osl2", interface: "et-3" }] },
  { circuitId: "PX-3", active: false, ends: [] },
];

async function serviceOf(team) {
  const [service] = await inventoryFeature(team.runtime).services();
  onTestFinished(() => service.stop());
  return service;
}

describe("a sync reads", () => {
  it.each([
    { version: 4.0, groups: [] },
    { version: 4.1, groups: ["Ring"] },
    { version: 4.2, groups: ["Ring"] },
    { version: 4.5, groups: ["Ring"], token: "nbt_abcdef.0123456789" },
  ])("NetBox $version", async ({ groups, ...options }) => {
    const { settings } = await startNetBox(network(), options);
    const team = await openTeam({ inventory: { netbox: { ...settings, url: `${settings.url}/api/` } } });
    expect((await team.say("sync")).text).toContain("netbox: 3 created");
    expect(await storedCircuits(team)).toMatchObject(expected(groups));
  });

  it("Nautobot", async () => {
    const team = await openTeam({ inventory: { nautobot: (await startNautobot(network())).settings } });
    await team.say("sync");
    expect(await storedCircuits(team)).toMatchObject(expected([]));
  });

  it("only the circuits of a filter, and goes on without contacts or after being throttled", async () => {
    const netbox = await startNetBox(network());
    netbox.intercept = ({ path, answer }) =>
      (netbox.requests.length === 1 && answer(429, {}, { "retry-after": "0" })) ||
      (path.startsWith("tenancy") && answer(403, {}));
    const team = await openTeam({ inventory: { netbox: { ...netbox.settings, filter: { status: "active" } } } });
    expect((await team.say("sync")).text).toContain("contacts cannot be read");
    expect(await storedIds(team)).toEqual(["NL-1", "NL-2"]);
  });
});

it("changes nothing on a bad answer, says what to mend, and never shows the token", async () => {
  const circuits = network();
  const netbox = await startNetBox(circuits);
  const { token } = netbox.settings;
  const team = await openTeam({ inventory: { netbox: netbox.settings } });
  await team.say("sync");
  const before = await storedCircuits(team);
  const faults = {
    "Check inventory.netbox.token": ({ answer }) => answer(403, { detail: `Invalid token ${token}` }),
    "answered 500": ({ query, answer }) => query.get("offset") === "2" && answer(500, {}),
    "answered 503": ({ answer }) => answer(503, {}, { "retry-after": "0" }),
    "may view this list": ({ path, answer }) => path.includes("group") && answer(403, {}),
    "redirects to": ({ answer }) => answer(302, {}, { location: "/login/" }),
    "not NetBox's API": ({ response }) => response.end("<html>Sign in</html>"),
    'not as expected at "results.0.cid"': ({ answer }) => answer(200, { count: 1, next: null, results: [{ id: 1 }] }),
    "cannot be reached": ({ response }) => response.destroy(),
    "remove 3 of the 3": ({ answer }) => answer(200, { count: 0, next: null, results: [] }),
    "changed while it was being read": ({ query }) => void (query.get("offset") === "2" && circuits.shift()),
  };
  for (const [message, intercept] of Object.entries(faults)) {
    netbox.intercept = intercept;
    const { kind, text } = await team.say("sync");
    expect({ kind, text }).toEqual({ kind: "error", text: expect.stringContaining(message) });
    expect(text).not.toContain(token);
  }
  expect(await storedCircuits(team)).toEqual(before);
});

describe("the schedule", () => {
  it("syncs at the start and when due, stops in mid-request, and starts again", async () => {
    const circuits = network();
    const netbox = await startNetBox(circuits);
    const team = await openTeam({ inventory: { netbox: netbox.settings } });
    const service = await serviceOf(team);
    service.start();
    await eventually(async () => expect(await team.core.db.run.count()).toBe(1));
    circuits.pop();
    team.now += HOUR;
    await eventually(async () => expect(await storedIds(team)).toHaveLength(2));
    await service.stop();

    await new Promise((asked) => {
      netbox.intercept = () => !asked();
      service.start();
    });
    await service.stop();
    expect((await team.say("status")).text).toContain("inventory netbox · ok");

    netbox.intercept = () => false;
    circuits.push({ cid: "NL-4", provider: "Nordlink" });
    service.start();
    await eventually(async () => expect(await storedIds(team)).toContain("NL-4"));
  });

  it("retries a failing source sooner, and tells the admins once and again when it is back", async () => {
    const netbox = await startNetBox(network());
    netbox.intercept = ({ answer }) => answer(500, {});
    const team = await openTeam({ inventory: { netbox: netbox.settings }, adminChannel: "slack:CADMIN" });
    (await serviceOf(team)).start();
    for (const failures of [1, 2, 3, 0]) {
      await eventually(async () =>
        expect(await team.core.db.run.findFirst({ where: { kind: "source" } })).toMatchObject({ failures }),
      );
      if (failures === 3) netbox.intercept = () => false;
      team.now += 5 * MINUTE;
    }
    await team.settle();
    expect(team.chat.posts.map(({ card }) => card.title)).toEqual([
      "inventory netbox keeps failing",
      "inventory netbox is working again",
    ]);
  });

  it("checks each source for the doctor, and saves nothing", async () => {
    const netbox = (await startNetBox(network())).settings;
    const team = await openTeam({
      inventory: { netbox, nautobot: { ...netbox, url: `http://127.0.0.1:${await freePort()}` } },
    });
    expect(await (await serviceOf(team)).check()).toEqual([
      { level: "ok", text: expect.stringContaining("netbox lists 3 circuits") },
      { level: "fault", text: expect.stringMatching(/Nautobot at .* cannot be reached/) },
    ]);
    expect(await storedIds(team)).toEqual([]);
    expect(await (await serviceOf(await openTeam())).check()).toMatchObject([{ level: "warning" }]);
  });
});
