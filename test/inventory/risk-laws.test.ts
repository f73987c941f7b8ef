import fc from "fast-check";
import { expect, it } from "vitest";
import { moment, transact } from "../../src/core.js";
import { allRisks } from "../../src/inventory/exposure.js";
import { subjectCalled } from "../../src/inventory/lookup.js";
import { mergeSegments, riskSegments } from "../../src/inventory/risk.js";
import { assess } from "../../src/inventory/what-if.js";
import { recordEdit } from "../../src/maintenance/edits.js";
import { loadInventory } from "../support/inventory.js";
import { HOUR } from "../support/notices.js";
import { ALICE, openTeam } from "../support/team.js";
import { night } from "./support.js";

const HOURS = Array.from({ length: 14 }, (_, hour) => hour);
const span = fc
  .tuple(fc.nat(8), fc.integer({ min: 1, max: 5 }))
  .map(([start, length]) => ({ start, end: start + length }));
const rarely = fc.nat(3).map((number) => number === 0);
const during =
  (hour) =>
  ({ start, end }) =>
    start <= hour && hour < end;

/** Looks at each hour by itself. `isDown(circuit, hour, surely)` says whether a circuit is out. */
function bruteForce(name, circuits, isDown) {
  const kindAt = (hour, surely) => {
    const left = circuits.filter((circuit) => !isDown(circuit, hour, surely)).length;
    return left === circuits.length ? null : ["isolated", "unprotected"][left];
  };
  const risks = [];
  for (const hour of HOURS) {
    for (const possible of [false, true]) {
      const kind = kindAt(hour, !possible);
      if (!kind || (possible && kind === kindAt(hour, true))) continue;
      const sum = (some) => some.reduce((total, { bandwidthKbps }) => total + bandwidthKbps, 0);
      const lostShare = sum(circuits.filter((circuit) => isDown(circuit, hour, !possible))) / sum(circuits);
      const open = risks.find((risk) => risk.kind === kind && risk.possible === possible && risk.end === hour);
      if (open) Object.assign(open, { end: hour + 1, lostShare: Math.max(open.lostShare, lostShare) });
      else risks.push({ place: { name }, kind, possible, start: hour, end: hour + 1, lostShare });
    }
  }
  return risks;
}

const summary = (risks, toHour = (hour) => hour) =>
  risks
    .map(({ place, kind, possible, start, end, lostShare }) =>
      [place.name, kind, possible, toHour(start), toHour(end), lostShare.toFixed(6)].join(),
    )
    .sort();

it("the sweep finds the spans that a look at each hour does", () => {
  const outage = fc.record({ span, circuit: fc.nat(3), possible: rarely });
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 }),
      fc.array(outage, { maxLength: 10 }),
      (rates, given) => {
        const circuits = rates.map((bandwidthKbps, ref) => ({ ref, bandwidthKbps }));
        const outages = given.map((one, id) => ({
          ...one.span,
          circuitRef: one.circuit % rates.length,
          certain: !one.possible,
          cause: { id, label: `M${id}` },
        }));
        const isDown = ({ ref }, hour, surely) =>
          outages.some((one) => one.circuitRef === ref && during(hour)(one) && (one.certain || !surely));
        const risks = mergeSegments(riskSegments({ place: { kind: "site", name: "S" }, circuits }, outages));
        expect(summary(risks)).toEqual(summary(bruteForce("S", circuits, isDown)));
        for (const { start, end, possible, causes } of risks) {
          const atWork = outages.filter((one) => one.start < end && start < one.end && (one.certain || possible));
          expect(causes.map(({ id }) => id).sort()).toEqual(atWork.map(({ cause }) => cause.id).sort());
        }
      },
    ),
    { seed: 11, numRuns: 1000 },
  );
});

it("the stored risks and the next safe slot agree with a look at each hour", async () => {
  const team = await openTeam({ subscriptions: [] });
  const site = fc.constantFrom("Oslo", "Bergen", "Turku", "");
  const circuit = fc.record({
    a: site,
    z: site,
    group: fc.constantFrom("Ring", ""),
    device: fc.constantFrom("r1", "r2", "r3"),
    idle: rarely,
    bandwidthKbps: fc.integer({ min: 1, max: 9 }),
  });
  const work = fc.record({
    targets: fc.subarray([0, 1, 2, 3, 4], { minLength: 1, maxLength: 2 }),
    device: fc.constantFrom(null, null, null, "r1"),
    windows: fc.uniqueArray(fc.record({ span, backup: rarely }), {
      minLength: 1,
      maxLength: 2,
      selector: (one) => one.span.start,
    }),
    cancelled: rarely,
    degraded: rarely,
  });
  const seen = new Set();
  const law = async (given, works, inventoryFirst, asked) => {
    const circuits = given.map((one, index) => ({ ...one, id: `C-${index}`, index }));
    const rows = circuits.map((c) =>
      [c.id, "Nordlink", c.a, c.z, c.group, c.device, c.idle ? "offline" : "active", `${c.bandwidthKbps}k`].join(),
    );
    const sync = () =>
      loadInventory(team.core, ["circuit_id,provider,site_a,site_z,group,device,status,bandwidth", ...rows].join("\n"));
    await team.core.db.maintenance.deleteMany();
    if (inventoryFirst) await sync();
    await transact(team.core, async (at) => {
      for (const [number, { targets, device, windows, cancelled, degraded }] of works.entries()) {
        const [carrier, impact] = [device ? "own" : "nordlink", degraded ? "DEGRADED" : "OUTAGE"];
        await recordEdit(
          at,
          ALICE,
          { carrier, carrierName: carrier, provider: carrier, maintenanceId: `M-${number}` },
          {
            status: cancelled ? "CANCELLED" : "CONFIRMED",
            windows: windows.map(({ span, backup }) => ({ start: night(span.start), end: night(span.end), backup })),
            circuits: targets.map((index) => ({ id: `c ${index}`, impact })),
            devices: device ? [{ id: device, impact }] : [],
          },
        );
      }
    });
    if (!inventoryFirst) await sync();

    const isDown = ({ index, device }, hour, surely) =>
      works.some(
        (one) =>
          !one.cancelled &&
          !one.degraded &&
          (one.targets.includes(index) || one.device === device) &&
          one.windows.some(({ span, backup }) => during(hour)(span) && !(backup && surely)),
      );
    const places = ["Oslo", "Bergen", "Turku", "Ring"].map((name) => ({
      name,
      members: circuits.filter(({ a, z, group, idle }) => !idle && (group === name || (a === name) !== (z === name))),
    }));
    const risks = await allRisks(team.core.db, team.now);
    expect(summary(risks, (seconds) => (seconds - night(0)) / HOUR)).toEqual(
      summary(places.flatMap(({ name, members }) => bruteForce(name, members, isDown))),
    );
    for (const { kind, possible } of risks) seen.add(`${kind} ${possible}`);

    const clashesAt = (hour) =>
      places.some(({ members }) => {
        const others = members.filter(({ index }) => index !== 0);
        const left = others.filter((one) => !isDown(one, hour, false)).length;
        return others.length < members.length && left <= 1 && left < others.length;
      });
    let clear = asked.start;
    while (HOURS.filter((hour) => during(hour)({ start: clear, end: clear + asked.end - asked.start })).some(clashesAt))
      clear++;
    const subject = await subjectCalled(team.core.db, ["circuit"], "C-0");
    const { nextClear } = await assess(moment(team.core), subject, {
      start: night(asked.start),
      end: night(asked.end),
    });
    expect(nextClear.start).toBe(night(clear));
    seen.add(`moved ${clear > asked.start}`);
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(circuit, { minLength: 3, maxLength: 5 }),
      fc.array(work, { minLength: 2, maxLength: 4 }),
      fc.boolean(),
      span,
      law,
    ),
    { seed: 12, numRuns: 40 },
  );
  expect(seen.size).toBe(6);
});
