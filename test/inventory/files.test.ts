import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { readTables } from "../../adapters/inventory-file/table.js";
import { parseBandwidth } from "../../src/inventory/sync/bandwidth.js";
import { checkDrafts } from "../../src/inventory/sync/check.js";
import { workbook } from "../parser-input/builders.js";
import { scratchFolder } from "../support/scratch.js";

async function readPath(path) {
  const { drafts, notes } = await fileSource(path).read(() => undefined);
  const { circuits, problems } = checkDrafts(drafts, { active: [], inactive: [] });
  return { circuits: circuits.map(({ data }) => data), problems, notes };
}

function read(content, name = "circuits.csv") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return readPath(path);
}

const end = (site, device = null, port = null) => ({ site, device, interface: port });

describe("a table", () => {
  const rows = [
    ["circuit_id", "provider", "site_a", "site_z", "device", "interface", "bandwidth", "tags"],
    ["00417", "Nordlink", "Zürich", "Œuilly", "edge1", "et-0/0/1", "10G", "core|dwdm"],
  ];
  const table = (separator, lines = rows) => lines.map((row) => row.join(separator)).join("\r\n");
  const plain = table(",");

  it.each([
    ["plain", plain],
    ["with a byte-order mark", `\ufeff${plain}`],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${table("\t")}`, "utf16le")],
    ["in Windows-1252", Buffer.from(plain.replace("Œ", "\x8c"), "latin1")],
    [
      "with semicolons, a title and empty rows",
      table(";", [["Circuits, January"], [""], rows[0], rows[0].map(() => ""), rows[1], [""]]),
    ],
    ["with other headers", plain.replace(/.*/, " Circuit ID ,CARRIER,Site A,B-End,Router,Port,Speed,Tags")],
    [
      "with a carrier's headers",
      plain.replace(/.*/, "Ckt ID,Service Provider,A Loc,Remote Site,A-Side Device,Local Port,BW,Tags"),
    ],
    ["with a guarded number", plain.replace("00417", '"=""00417"""')],
    ["with its header repeated, and a total", `${plain}\n${plain}\nTotal,1`],
    ["as a workbook", workbook([["Circuits"], [], ...rows])],
  ])("is read %s", async (_how, content) => {
    expect(await read(content)).toMatchObject({
      problems: [],
      circuits: [
        {
          circuitId: "00417",
          provider: "Nordlink",
          ends: [end("Zürich", "edge1", "et-0/0/1"), end("Œuilly")],
          bandwidthKbps: 1e7,
          tags: ["core", "dwdm"],
        },
      ],
    });
  });

  it("may be NetBox's export", async () => {
    const { circuits, notes } =
      await read(`ID,Circuit ID,Provider,Type,Status,Tenant,Side A,Side Z,Commit Rate,Tags,Assignments
7,NL-1,Nordlink,Wave,Deprovisioning,Shop,Oslo,—,1000000,"core,dwdm",Ring (Primary)`);
    expect(circuits).toMatchObject([
      {
        circuitId: "NL-1",
        active: false,
        ends: [end("Oslo")],
        bandwidthKbps: 1e6,
        tags: ["core", "dwdm"],
        groups: ["Ring"],
      },
    ]);
    expect(notes).toEqual(['Columns not used: "ID", "Tenant".']);
  });

  it("may be Nautobot's export of circuits or of terminations", async () => {
    const circuits =
      await read(`\ufeffdisplay,id,cid,provider__name,circuit_type__name,status__name,commit_rate,description,tags,circuit_termination_a__location__name
NL-1,9c1e,NL-1,Nordlink,Wave,Active,NULL,,"[""core""]",NoObject`);
    expect(circuits.circuits).toMatchObject([
      { circuitId: "NL-1", type: "Wave", active: true, bandwidthKbps: null, tags: ["core"], ends: [] },
    ]);
    const ends = await read(
      "circuit__cid,circuit__provider__name,term_side,location__name\nNL-1,Nordlink,A,Oslo\nNL-1,Nordlink,Z,Bergen",
    );
    expect(ends.circuits).toMatchObject([{ ends: [end("Oslo"), end("Bergen")] }]);
  });

  it("may have the carrier's id beside the team's own", async () => {
    const { circuits, notes } = await read(
      "Carrier Circuit ID,Circuit ID,Carrier\nNL-1,WAN-1,Nordlink\nTBD,WAN-2,Nordlink",
    );
    expect(circuits).toMatchObject([
      { circuitId: "WAN-1", aliases: ["NL-1"] },
      { circuitId: "WAN-2", aliases: [] },
    ]);
    expect(notes).toEqual([]);
  });

  it("takes no status that is yet to be found out for active", async () => {
    const { circuits, problems } = await read("cid,provider,status\nA,Nordlink,TBD\nB,Nordlink,Unknown\nC,Nordlink,—");
    expect(problems).toEqual([expect.stringContaining('"TBD" is not'), expect.stringContaining('"Unknown" is not')]);
    expect(circuits).toMatchObject([{ circuitId: "C", active: true }]);
  });

  it("gives a provider's NOC address to all its circuits", async () => {
    const { circuits } = await read(
      "circuit_id,provider,NOC Email\nA,Nordlink,\nB,Nordlink AB,NOC <noc@example.net>\nC,Polderix,",
    );
    expect(circuits.map(({ providerContact }) => providerContact)).toEqual([
      "noc@example.net",
      "noc@example.net",
      undefined,
    ]);
  });

  it("takes a bare bandwidth's unit from its header", async () => {
    expect((await read("circuit_id,provider,Bandwidth (Gbps)\nA,Nordlink,2.5")).circuits[0].bandwidthKbps).toBe(2.5e6);
  });

  it("may be spread over sheets", () => {
    const sheet = (name, id) => ({
      name,
      rows: [
        ["cid", "provider"],
        [id, "Nordlink"],
      ],
    });
    const { drafts, notes } = readTables("a.xlsx", [
      { name: "Read me", rows: [["Hello"]] },
      sheet("EU", "A"),
      sheet("US", "B"),
    ]);
    expect(drafts.map((draft) => draft.locate("provider"))).toEqual([
      'sheet "EU", row 2, column B (provider)',
      'sheet "US", row 2, column B (provider)',
    ]);
    expect(notes).toEqual([expect.stringContaining('Skipped the sheet "Read me"')]);
  });

  it.each([
    ["", "is empty"],
    ["circuit_id,owner\nA,Nordlink", 'has no provider column. Row 1 holds "circuit_id", "owner"'],
    ["circuit_id,provider,site\nA,Nordlink, Inc,Oslo", "row 2, column D: the row has more cells"],
    ['circuit_id,provider\n"A,Nordlink', "The CSV is damaged"],
    ["%PDF-1.7\n", "neither CSV nor an XLSX"],
  ])("is refused when it is %j", (content, message) => expect(read(content)).rejects.toThrow(message));

  it("must exist", async () => {
    await expect(readPath(join(scratchFolder(), "none.csv"))).rejects.toThrow("there is no such file");
    await expect(readPath(scratchFolder())).rejects.toThrow("it is a folder");
  });
});

describe("YAML", () => {
  it("is read in our form", async () => {
    const { circuits, problems, notes } = await read(
      `providers:
  - name: Nordlink
    noc_email: noc@example.net
    circuits:
      - &wave { id: 00417, site_a: "Oslo, Sentrum", bandwidth: 10G, aliases: [1.10, "a,b"], colour: red }
circuits:
  - <<: *wave
    id: 0x1F
    provider: Polderix
    status: no
    ends: [{ site: Oslo, device: edge1, interface: 1 }, { site: Bergen }]`,
      "circuits.txt",
    );
    expect(problems).toEqual([]);
    expect(circuits).toMatchObject([
      {
        circuitId: "0x1F",
        provider: "Polderix",
        active: false,
        bandwidthKbps: 1e7,
        ends: [end("Oslo", "edge1", "1"), end("Bergen")],
      },
      {
        circuitId: "00417",
        provider: "Nordlink",
        providerContact: "noc@example.net",
        ends: [end("Oslo, Sentrum")],
        aliases: ["1.10", "a,b"],
      },
    ]);
    expect(notes).toEqual(['Keys not used: "colour".']);
  });

  it("is read in Nautobot's bootstrap form", async () => {
    const { circuits } = await read(
      `location:
  - { name: Oslo, location_type: Site, parent: "" }
  - { name: Hall 2, location_type: Room, parent: Oslo }
provider:
  - { name: Nordlink, noc_contact: "+47 0000, noc@example.net" }
circuit:
  - circuit_id: NL__1
    provider: Nordlink
    status: Active
    commit_rate_kbps:
    tags: []
circuit_termination:
  - { name: NL__1__Nordlink__A, location: Hall 2, port_speed_kbps: 1000000 }
  - { name: NL__1__Nordlink__Z, location: "", provider_network: Metro }`,
      "global_settings.yml",
    );
    expect(circuits).toMatchObject([
      { circuitId: "NL__1", ends: [end("Oslo")], bandwidthKbps: 1e6, providerContact: "noc@example.net" },
    ]);
  });

  it("takes no row number for an alias", async () => {
    const { circuits } = await read("- { id: 1207, cid: NL-1, provider: Nordlink }", "a.yaml");
    expect(circuits).toMatchObject([{ circuitId: "NL-1", aliases: [] }]);
  });

  it("has problems named by line and column", async () => {
    const { problems } = await read(
      "circuits:\n  - circuit_id: A\n  - circuit_id: B\n    provider: Nordlink\n    bandwidth: fast",
      "a.yaml",
    );
    expect(problems).toEqual([
      "line 2, column 5: the circuit has no provider.",
      expect.stringContaining("line 5, column 16 (bandwidth)"),
    ]);
  });

  it.each([
    ["", "has no list of circuits"],
    ["circuits:\n  - a: b\n c: d", "is not valid YAML at line 3"],
    ["circuits:\n  A: { provider: Nordlink }", "circuits must be a list"],
    ["circuits: [A]", "line 1, column 12: an entry must have keys"],
    ["circuits: [{ id: A, provider: { name: Nordlink } }]", "(provider): must be text"],
    [
      "circuits: [{ id: A, provider: P, ends: [{ sight: Oslo }] }]",
      "(sight): an end has only site, device and interface",
    ],
    ["circuits: []\n---\ncircuits: []", "multiple documents"],
    ["circuit: []\ncircuit_termination: [{ name: A__B__A }]", "names no circuit of this file"],
  ])("is refused when it is %j", (content, message) => expect(read(content, "a.yaml")).rejects.toThrow(message));
});

it.each(["examples/inventory.csv", "examples/inventory.yaml"])("reads all of %s", async (path) => {
  const { circuits, problems, notes } = await readPath(path);
  expect([...problems, ...notes]).toEqual([]);
  expect(circuits.map(({ circuitId }) => circuitId)).toContain("RL-WAVE-0193");
});

it.each(
  Object.entries({
    "100G": 1e8,
    "１０G": 1e7,
    "10 Gbps": 1e7,
    "2,5 Gbit/s": 2.5e6,
    "100GbE": 1e8,
    "2x10GE": 2e7,
    "500 Mb/s": 5e5,
    "1.544 Mbps": 1544,
    "1,000 Mbps": 1e6,
    "10.000": 1e7,
    "1 000 000 kbps": 1e6,
    "1.000.000 kbps": 1e6,
    "1,000.5M": 1_000_500,
    "0.5G": 5e5,
    "1E+04": 1e7,
    "STM-1": 155_520,
    T1: 1544,
    OTU4: 1e8,
    "100/20 Mbps": 1e5,
    "1G/100M": 1e6,
    "10G LAN PHY": 1e7,
    "1 Gbps (burst to 10G)": 1e6,
    "100GBASE-LR4": 1e8,
    "2.488 Gbps": 2_488_000,
    "1,200 Gbps": NaN,
    "10G or 100G": NaN,
    TBD: null,
    0: null,
    "10 goats": NaN,
    "1.2.3G": NaN,
    "-5G": NaN,
  }),
)("reads the bandwidth %s as %s kbit/s", (text, kbps) => expect(parseBandwidth(text, "m")).toBe(kbps));
