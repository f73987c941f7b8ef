import fc from "fast-check";
import { BlockList } from "node:net";
import { describe, expect, it } from "vitest";
import { enclosingKeys, prefixKey } from "../../src/inventory/addresses.js";
import { circuitsMentionedIn } from "../../src/inventory/mentions.js";
import { innerKeys, nameKey } from "../../src/inventory/names.js";
import { carrierKeyOf, carriersBehind } from "../../src/inventory/providers.js";
import { loadInventory } from "../support/inventory.js";
import { calendar } from "../support/notices.js";
import { openTeam } from "../support/team.js";
import { NETWORK, NORDLINK, teamWith } from "./support.js";

const INVENTORY = `circuit_id,provider,aliases,status
C-1,Nordlink GmbH,,
C-11,Nordlink,,
C-1-B,Nordlink,,
/OGYX/204411//ZYO,Nordlink,,
12-3456,Nordlink,,
ET-1-1-11,Nordlink,,
9100-2200-33,Nordlink,,
FRA-AMS-WAVE,Nordlink,,
IX-WIDE,Nordlink,192.0.2.0/24,
IX-NARROW,Nordlink,192.0.2.8/31;2001:db8:1::/64,
IX-HOST,Nordlink,2001:db8::1,
OLD-7,Nordlink,SVC-700,decommissioned
NEW-7,Nordlink,SVC-700,active
LAG-A,Nordlink,BUNDLE-1,
LAG-B,Nordlink,BUNDLE-1,
P-5,Polderix,,`;

const matchedBy = async (team) =>
  Object.fromEntries((await team.exported()).maintenances[0].circuits.map((one) => [one.circuit_id, one.matched]));

describe("matching", () => {
  it("finds the one circuit that a name means, or none", async () => {
    const expected = {
      "c 1": "C-1",
      C_11: "C-11",
      "Ｃ–１１": "C-11",
      "C-111": null,
      "C-1-1": null,
      "C-1.2": null,
      "ABC-1": null,
      "Wave C-1 (Oslo)": "C-1",
      "Wave C-11 (Oslo)": "C-11",
      "Wave C-1-B": "C-1-B",
      "C-1 and C-11": null,
      "OGYX/204411/ZYO": "/OGYX/204411//ZYO",
      204411: "/OGYX/204411//ZYO",
      "OGYX/204411": "/OGYX/204411//ZYO",
      20441: null,
      "/IPYX/204411//ZYO": null,
      123456: "12-3456",
      "ET-1-11-1": null,
      "91 0022 0033": "9100-2200-33",
      "100G FRA-AMS-WAVE": "FRA-AMS-WAVE",
      "192.0.2.9": "IX-NARROW",
      "peer:192.0.2.10.": "IX-WIDE",
      "192.0.3.9": null,
      "2001:DB8:1:0::5": "IX-NARROW",
      "2001:0db8:0::1": "IX-HOST",
      "2001:db8:1::": "IX-NARROW",
      "svc 700": "NEW-7",
      "BUNDLE-1": null,
      "P-5": null,
    };
    const team = await teamWith([], {}, INVENTORY);
    // A maintenance each: a notice keeps only one spelling of a circuit.
    for (const [index, name] of Object.keys(expected).entries())
      await team.store(calendar({ ...NORDLINK, id: `NL-${index}`, circuits: [name] }));
    const found = (await team.exported()).maintenances.map(({ maintenance_id: id, circuits }) => [
      Object.keys(expected)[id.slice(3)],
      circuits[0].matched,
    ]);
    expect(Object.fromEntries(found)).toEqual(expected);
  });

  it.each([
    ["Zayo Group", "zayo"],
    ["Telia", "arelion"],
    ["CenturyLink", "lumen"],
    ["AT&T", "att"],
    ["Tagus Fibre, S.A.", "tagusfibre"],
    ["tagusfibre.example.net", "tagusfibre"],
  ])("knows the provider %s as %s", (name, key) => expect(carrierKeyOf(name)).toBe(key));

  it.each([
    ["Zayo Dark Fiber", "zayo"],
    ["Lumen/Level3", "lumen"],
    ["AS174 Cogent", "cogent"],
    ["Crown Castle DIA", "crowncastle"],
  ])("takes the circuits of %s for those of %s", (name, key) => expect(carriersBehind(name)).toContain(key));

  it("matches a notice under a carrier's former name", async () => {
    const team = await teamWith(
      [{ ...NORDLINK, provider: "arelion.com", circuits: ["IC-1001"] }],
      {},
      "circuit_id,provider\nIC-1001,Telia Carrier",
    );
    expect(await matchedBy(team)).toEqual({ "IC-1001": "IC-1001" });
  });

  it("matches stored work again when the inventory changes, and updates its card", async () => {
    const team = await openTeam();
    await team.receive(calendar(NORDLINK));
    await loadInventory(team.core, NETWORK);
    await team.settle();
    expect(team.chat.roots[0].text).toContain("Frankfurt edge1 ↔ Amsterdam");
    await loadInventory(team.core, NETWORK.replace("NL-WAVE-1", "NL-WAVE-11"));
    await team.settle();
    expect(team.chat.roots[0].text).toContain("NL-WAVE-1 · outage · not in the inventory");
    expect(await matchedBy(team)).toEqual({ "NL-WAVE-1": null });
  });

  it("points out known ids in a notice that could not be read", async () => {
    const team = await teamWith([], {}, INVENTORY);
    const text = "Maintenance is planned, some night soon, on c-11, on fra-ams-wave and on 192.0.2.9.";
    expect((await circuitsMentionedIn(team.core.db, text)).map(({ circuitId }) => circuitId).sort()).toEqual([
      "C-11",
      "FRA-AMS-WAVE",
      "IX-NARROW",
    ]);
    await team.receive(`From: noc@example.net\nSubject: Planned maintenance notification\n\n${text}`);
    expect((await team.say("review")).text).toContain("FRA-AMS-WAVE");
  });
});

describe("laws", () => {
  const options = { seed: 4, numRuns: 300 };
  const gap = fc.constantFrom("", " ", "-", "/", "_", " - ");

  it("an id is never found in one with a further digit", () => {
    fc.assert(
      fc.property(
        fc.stringMatching(/^[A-Z]{1,3}$/),
        gap,
        gap,
        fc.nat(99_999),
        fc.nat(9),
        (letters, one, other, number, digit) => {
          const key = nameKey(`${letters}${one}${number}`);
          expect(innerKeys(`on ${letters.toLowerCase()}${other}${number} today`)).toContain(key);
          expect(innerKeys(`on ${letters}${other}${number}${digit} today`)).not.toContain(key);
        },
      ),
      options,
    );
  });

  it("a prefix holds the addresses that Node says it does", () => {
    const hex = fc.array(fc.constantFrom("0", "1", "8000", "db8"), { minLength: 3, maxLength: 3 });
    const six = hex.map(([a, b, c]) => `2001:${a}::${b}:${c}`);
    const four = fc.tuple(fc.nat(1), fc.nat(255)).map(([a, b]) => `192.0.${a}.${b}`);
    const cases = fc.oneof(
      fc.tuple(fc.constant("ipv4"), four, four, fc.integer({ min: 20, max: 32 })),
      fc.tuple(fc.constant("ipv6"), six, six, fc.integer({ min: 1, max: 128 })),
    );
    fc.assert(
      fc.property(cases, ([family, network, address, length]) => {
        const list = new BlockList();
        list.addSubnet(network, length, family);
        expect(enclosingKeys(address).includes(prefixKey(`${network}/${length}`))).toBe(list.check(address, family));
      }),
      options,
    );
  });
});
