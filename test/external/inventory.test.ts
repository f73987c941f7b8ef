// The sample data that NetBox and Nautobot publish.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { sitesOf } from "../../src/inventory/circuit.js";
import { startNetBox } from "../inventory/stand-ins.js";
import { storedCircuits } from "../inventory/support.js";
import { openTeam } from "../support/team.js";

function spec(path) {
  if (!process.env.SHARED_DIR) throw new Error("Set SHARED_DIR to the folder that holds reference/specs.");
  return join(process.env.SHARED_DIR, "reference/specs", path);
}

it("syncs Nautobot's bootstrap sample", async () => {
  const team = await openTeam({ inventory: { files: spec("nautobot/ssot-bootstrap-circuits-extract.yml") } });
  await team.say("sync");
  expect(
    (await storedCircuits(team)).map((circuit) => [circuit.provider, sitesOf(circuit), circuit.bandwidthKbps]),
  ).toEqual([
    ["Provider2", ["Atlanta4"], 1e6],
    ["Provider1", ["Atlanta"], 1e6],
  ]);
});

it("syncs NetBox's demo network, served by the stand-in", async () => {
  const dump = JSON.parse(readFileSync(spec("netbox/demo-v3.6-circuits-extract.json"), "utf8"));
  const all = (model) => dump.filter((row) => row.model === model);
  const nameOf = (model, key) => all(model).find(({ pk }) => pk === key)?.fields.name;
  const circuits = all("circuits.circuit").map(({ pk, fields: { cid, provider, status } }) => ({
    cid,
    status,
    provider: nameOf("circuits.provider", provider),
    ends: all("circuits.circuittermination")
      .filter(({ fields }) => fields.circuit === pk)
      .map(({ fields }) => ({
        site: nameOf("dcim.site", fields.site),
        network: nameOf("circuits.providernetwork", fields.provider_network),
      })),
  }));
  const team = await openTeam({
    inventory: { netbox: (await startNetBox(circuits, { version: 3.6, pageCap: 10 })).settings },
  });
  await team.say("sync");
  const stored = await storedCircuits(team);
  expect(stored).toHaveLength(circuits.length);
  expect(stored.map(({ carrier }) => carrier)).toContain("lumen");
  expect(stored.flatMap(sitesOf).filter((name) => /MPLS/.test(name))).toEqual([]);
  expect((await team.say("site DM-Akron")).text).toContain("has 2 active circuits");
});
