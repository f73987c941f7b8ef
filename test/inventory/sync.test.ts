import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { inventoryRevision } from "../../src/inventory/rematch.js";
import { changeLines, syncSummary } from "../../src/inventory/sync/report.js";
import { openTeam } from "../support/team.js";
import { storedCircuits, storedIds, syncFile } from "./support.js";

const csv = (...rows) => ["circuit_id,provider,site_a,aliases", ...rows].join("\n");
const listOf = (...ids) => csv(...ids.map((id) => `${id},Nordlink,Oslo,`));

describe("a sync", () => {
  it("creates, changes and removes, and a dry run says the same without saving", async () => {
    const team = await openTeam();
    await syncFile(team, "a.csv", listOf("A", "B", "C"));
    const edited = csv("A,Nordlink,Oslo,", "B,Nordlink,Bergen,", "D,Nordlink,Oslo,");
    const dry = await syncFile(team, "a.csv", edited, { dryRun: true });
    expect(changeLines(dry)).toEqual([
      "remove C (Nordlink)",
      "change B (Nordlink): site Oslo → Bergen",
      "create D (Nordlink) Oslo",
    ]);
    expect(await storedIds(team)).toEqual(["A", "B", "C"]);

    expect(await syncFile(team, "a.csv", edited)).toEqual({ ...dry, dryRun: false });
    expect(await storedIds(team)).toEqual(["A", "B", "D"]);
    expect((await team.say("site Bergen")).text).toContain("1 active circuit");
    expect((await team.say("site Oslo")).text).toContain("2 active circuits");
  });

  it("writes nothing when nothing has changed", async () => {
    const team = await openTeam();
    await syncFile(team, "a.csv", listOf("A", "B"));
    const revision = await inventoryRevision(team.core.db);
    expect(syncSummary(await syncFile(team, "a.csv", listOf("B", "A")))).toBe(
      "0 created, 0 changed, 0 removed, 2 unchanged",
    );
    expect(await inventoryRevision(team.core.db)).toBe(revision);
    await syncFile(team, "a.csv", listOf("A", "B", "C"));
    expect(await inventoryRevision(team.core.db)).not.toBe(revision);
  });

  it("plans again when another sync gets in before its transaction", async () => {
    const team = await openTeam();
    const reports = await Promise.all(["a.csv", "b.csv"].map((name) => syncFile(team, name, listOf("A", name))));
    expect(reports.flatMap(({ created }) => created)).toHaveLength(3);
    expect(await storedIds(team)).toEqual(["A", "a.csv", "b.csv"]);
  });

  it("stores any text as it is, and warns of a site that is spelled in two ways", async () => {
    const team = await openTeam();
    const { notes } = await syncFile(
      team,
      "a.csv",
      csv('"007\\""",Nordlink,Zürich 1,', "1e3,Nordlink,Zurich-1,", "C,Nordlink,ZÜRICH 1,"),
    );
    expect(await storedIds(team)).toEqual(['007\\"', "1e3", "C"]);
    expect(notes).toEqual([expect.stringContaining('different sites: "Zürich 1" and "Zurich-1".')]);
  });

  it("names every bad row and column, and saves none of the good ones", async () => {
    const team = await openTeam();
    const rows = [
      "Circuits",
      "",
      "Circuit ID,Provider,Status,Bandwidth",
      "A,Nordlink,,",
      "B,,,",
      ",Nordlink,,",
      "C,Nordlink,sleepy,fast",
      "a,Nordlink,,1G",
      "1.2E+11,Nordlink,,",
    ];
    const { message } = await syncFile(team, "a.csv", rows.join("\n")).catch((error) => error);
    expect(message.split("\n  ").slice(1)).toEqual([
      "row 5, column B (Provider): the circuit has no provider.",
      "row 6, column A (Circuit ID): the circuit has no id.",
      expect.stringContaining('row 7, column C (Status): "sleepy" is not a known status'),
      expect.stringContaining('row 7, column D (Bandwidth): "fast" is not a bandwidth'),
      expect.stringContaining('row 8, column A (Circuit ID): "a" is a duplicate: it is also at row 4'),
      expect.stringContaining('row 9, column A (Circuit ID): "1.2E+11" was rounded'),
    ]);
    expect(await storedIds(team)).toEqual([]);
  });

  it("undoes its writes when it fails part of the way", async () => {
    const team = await openTeam();
    await syncFile(team, "a.csv", listOf("A", "B", "C"));
    const onProgress = (text) => {
      if (text === "Saved 2 of 2 circuits") throw new Error("Interrupted");
    };
    await expect(syncFile(team, "a.csv", listOf("A", "B", "D"), { onProgress })).rejects.toThrow("Interrupted");
    expect(await storedIds(team)).toEqual(["A", "B", "C"]);
  });

  it("removes most of a source's circuits only when forced", async () => {
    const team = await openTeam();
    await syncFile(team, "a.csv", listOf("A", "B", "C"));
    await expect(syncFile(team, "a.csv", listOf("A"))).rejects.toThrow(/remove 2 of the 3 circuits.*--force/);
    await expect(syncFile(team, "a.csv", listOf())).rejects.toThrow("remove 3 of the 3");
    expect(await syncFile(team, "a.csv", listOf("A"), { dryRun: true })).toMatchObject({
      needsForce: true,
      removed: [{}, {}],
    });
    expect(await storedIds(team)).toHaveLength(3);
    await syncFile(team, "a.csv", listOf("A"), { force: true });
    expect(await storedIds(team)).toEqual(["A"]);
  });

  it("keeps a circuit's row when its id or provider is respelled", async () => {
    const team = await openTeam();
    await syncFile(team, "a.csv", csv("ic 1001,Telia,Oslo,", "AB-1,Nordlink,Oslo,", "AB1,Nordlink,Oslo,"));
    const before = (await storedCircuits(team)).map(({ ref }) => ref).sort();
    const report = await syncFile(
      team,
      "a.csv",
      csv("IC-1001,Arelion,Oslo,", "AB1,Nordlink,Oslo,", "AB-1,Nordlink GmbH,Oslo,"),
    );
    expect(syncSummary(report)).toBe("0 created, 2 changed, 0 removed, 1 unchanged");
    expect((await storedCircuits(team)).map(({ ref }) => ref).sort()).toEqual(before);
  });

  it("takes one id from two providers as two circuits, and a repeated row as one", async () => {
    const team = await openTeam();
    await syncFile(team, "a.csv", csv("1001,Nordlink,Oslo,", "1001,Polderix,Oslo,", "1001,Polderix,Oslo,"));
    expect(await storedIds(team)).toEqual(["1001", "1001"]);
  });
});

describe("several sources", () => {
  it("leave each other's circuits alone, even under one file name", async () => {
    const team = await openTeam();
    mkdirSync(join(team.runtime.dataDir, "us"));
    await syncFile(team, "a.csv", listOf("A", "B"));
    await syncFile(team, "us/a.csv", listOf("C", "D"));
    await syncFile(team, "a.csv", listOf("A"));
    expect(await storedIds(team)).toEqual(["A", "C", "D"]);
  });

  it("follow a file that was renamed and edited", async () => {
    const team = await openTeam();
    await syncFile(team, "old.csv", listOf("A", "B", "C"));
    rmSync(join(team.runtime.dataDir, "old.csv"));
    const report = await syncFile(team, "new.csv", listOf("A", "B"));
    expect(syncSummary(report)).toBe("0 created, 0 changed, 1 removed, 2 unchanged");
    expect(report.notes.join()).toMatch(/takes the place of .*old\.csv/);
    await syncFile(team, "new.csv", listOf("A"));
    expect(await storedIds(team)).toEqual(["A"]);
  });

  it("do not take an unrelated file for one that was deleted", async () => {
    const team = await openTeam();
    await syncFile(team, "old.csv", listOf("A", "B", "C"));
    rmSync(join(team.runtime.dataDir, "old.csv"));
    await syncFile(team, "new.csv", listOf("A", "X", "Y"));
    expect(await storedIds(team)).toEqual(["A", "B", "C", "X", "Y"]);
  });

  it("ask before a similar file replaces one that is still there", async () => {
    const team = await openTeam();
    await syncFile(team, "v1.csv", listOf("A", "B", "C"));
    const { notes } = await syncFile(team, "v2.csv", listOf("A", "B"));
    expect(notes.join("\n")).toMatch(/Kept 1 circuit from v1.csv.*: C.*--replaces/);
    await expect(syncFile(team, "v2.csv", listOf("A", "B"), { replaces: ["v0.csv"] })).rejects.toThrow(
      /It has: .*v1.csv/,
    );
    await syncFile(team, "v2.csv", listOf("A", "B"), { replaces: ["v1.csv"] });
    expect((await storedCircuits(team)).map(({ circuitId, source }) => `${circuitId} ${source.slice(-6)}`)).toEqual([
      "A v2.csv",
      "B v2.csv",
    ]);
  });

  it("add up on a shared circuit, which stays until none lists it", async () => {
    const team = await openTeam();
    const force = { force: true };
    await syncFile(team, "main.csv", listOf("NL-1"));
    await syncFile(team, "aliases.csv", csv("NL-1,Nordlink,,SVC-9"));
    expect(await storedCircuits(team)).toMatchObject([{ aliases: ["SVC-9"], ends: [{ site: "Oslo" }] }]);
    await syncFile(team, "main.csv", listOf(), force);
    expect(await storedCircuits(team)).toMatchObject([
      { aliases: ["SVC-9"], ends: [], source: expect.stringContaining("aliases") },
    ]);
    await syncFile(team, "aliases.csv", listOf(), force);
    expect(await storedIds(team)).toEqual([]);
  });

  it("settle on the later change when they disagree", async () => {
    const team = await openTeam();
    const [oslo, bergen] = [csv("A,Nordlink,Oslo,"), csv("A,Nordlink,Bergen,")];
    await syncFile(team, "one.csv", oslo);
    await syncFile(team, "two.csv", bergen);
    expect((await syncFile(team, "one.csv", oslo)).changed).toEqual([]);
    expect(await storedCircuits(team)).toMatchObject([{ ends: [{ site: "Bergen" }] }]);
  });
});

describe("the settings", () => {
  const syncWith = async (inventory, content) => {
    const team = await openTeam({ inventory });
    return syncFile(team, "a.csv", content, team.runtime.settings.inventory);
  };

  it("hold rules that refuse or warn", async () => {
    const rows = csv("NL-1,Nordlink,,", "X9,Nordlink,Olso,", "X9,Polderix,Oslo,");
    const rules = [
      { field: "site", required: true, oneOf: ["oslo"] },
      { field: "circuit_id", pattern: "NL-\\d+", providers: "Nordlink GmbH" },
    ];
    const breaches = [
      'row 2, column C (site_a): "NL-1" has no site, which a rule requires.',
      'row 3, column C (site_a): the site "Olso" is not one that a rule allows: oslo.',
      'row 3, column A (circuit_id): the circuit_id "X9" does not fit a rule\'s pattern, NL-\\d+',
    ];
    const { message } = await syncWith({ rules }, rows).catch((error) => error);
    expect(message.split("\n  ").slice(1)).toEqual(breaches);
    const report = await syncWith({ rules: rules.map((rule) => ({ ...rule, level: "warning" })) }, rows);
    expect(report).toMatchObject({ created: [{}, {}, {}], notes: expect.arrayContaining(breaches) });
  });

  it("teach statuses, and can spare inactive circuits a rule", async () => {
    const inventory = {
      statuses: { active: "Lit", inactive: "Dark" },
      rules: [{ field: "site", required: true, activeOnly: true }],
    };
    const { created } = await syncWith(
      inventory,
      "circuit_id,provider,status,site\nA,Nordlink,lit,Oslo\nB,Nordlink,DARK,",
    );
    expect(created.map(({ active }) => active)).toEqual([true, false]);
  });

  it.each([
    [{ rules: [{ field: "site" }] }, "needs required, pattern or oneOf"],
    [{ rules: [{ field: "site", pattern: "(" }] }, "is not a regular expression"],
    [{ every: "5s" }, "at least 1m"],
    [{ netbox: { url: "https://me:word@netbox.example.net", token: "abcdefgh" } }, "must not hold a user name"],
  ])("refuse %j", (inventory, message) => expect(openTeam({ inventory })).rejects.toThrow(message));
});
