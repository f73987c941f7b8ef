import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { CARRIERS, findCarrier } from "../../../src/parser/carriers/index.js";
import { parseNotice } from "../../../src/parser/index.js";
import { gist, read } from "../engine/support.js";

const FOLDER = new URL("../../fixtures/carriers/", import.meta.url);
const NIGHT = "03-02 06:00..03-02 10:00";
const WITH_BACKUP = `${NIGHT}, backup 03-03 06:00..03-03 10:00`;

/** Id, account, circuits and, unless it is `NIGHT`, the windows of each carrier's fixture. */
const EXPECTED = {
  apple: ["CHG000771204", "64500", "AS64500=?"],
  aquacomms: ["48213", "Larkspur Hosting", "210-DUB-44-10GE-70012=?"],
  arelion: ["PWIC482130", "", "IC-700121=OUTAGE, IC-700122=REDUCED-REDUNDANCY"],
  att: ["4821300", "Larkspur Hosting", "44/KQGN/700121/PT=OUTAGE"],
  aws: [/^20270302-0600-\w{6}$/, "000048213000", "dxcon-fh70k121=OUTAGE, dxvif-fgqwzrty=OUTAGE"],
  bso: ["48213", "", "LKS-PAR-FRA-WAV1-001=OUTAGE, LKS-PAR-FRA-WAV1-002=REDUCED-REDUNDANCY", WITH_BACKUP],
  cogent: ["NA48213-1", "", "1-700121=OUTAGE, 1-700122=OUTAGE"],
  colt: ["CRQ1-48213000", "Larkspur Hosting BV", "AMS/AMS/LE-700121=OUTAGE"],
  crowncastle: ["CM20270301044", "Larkspur Hosting", "700121-WAVE-CCF=OUTAGE, 700122-DFAA-CCF=NO-IMPACT"],
  equinix: ["CHG0482130", "007001", "20700121-A=REDUCED-REDUNDANCY, 20700122-A=REDUCED-REDUNDANCY"],
  eunetworks: ["04821300", "", "S700121=OUTAGE"],
  globalcloudxchange: ["PE2027030148213", "Larkspur Hosting", "RGWLS70012=OUTAGE", WITH_BACKUP],
  google: [
    "PCR/482130",
    "64500",
    "198.51.100.8-198.51.100.9=REDUCED-REDUNDANCY, 2001:db8:7::8-2001:db8:7::9=REDUCED-REDUNDANCY",
  ],
  gtt: ["48213000", "PO 5512", "7001210-4400121=OUTAGE"],
  hgc: ["TIC000000048213000", "Larkspur Hosting", "HKG700121=OUTAGE"],
  lumen: ["48213000", "Larkspur Hosting", "440700121=OUTAGE, 440700122=OUTAGE", WITH_BACKUP],
  megaport: ["MNT-48213", "Larkspur Hosting", "7a00c121=OUTAGE"],
  momentum: ["04821300", "Larkspur Hosting", "C70012=OUTAGE, C70013=OUTAGE"],
  netflix: [
    /^20270302-0600-\w{6}$/,
    "AS64500",
    "198.51.100.21=OUTAGE, 2001:db8:21::1=OUTAGE",
    "03-02 06:00..~03-02 06:45",
  ],
  ntt: ["VNOC-1-48213000121", "", "700121=OUTAGE, 700122=OUTAGE"],
  packetfabric: ["NOC-48213", "", "PF-AP-SEA1-700121=OUTAGE"],
  pccw: ["INC0000048213ZZ", "Larkspur Hosting", "SR700121=DEGRADED"],
  seaborn: ["4821", "", "LKS-NYCNY-SAOSP-WAV1-70012-01=OUTAGE"],
  sparkle: ["4821300", "", "MIA0000700121=OUTAGE"],
  tata: ["CHGP0482130", "", "091MUMB7001210001=OUTAGE, 091MUMB7001210002=OUTAGE"],
  telstra: ["PN482130", "Larkspur Hosting", "PER SNG EPL 7001210=OUTAGE, PER SNG EPL 7001211=OUTAGE"],
  turkcell: ["10048213000", "LARKSPUR", "IZM700121=OUTAGE, IZM700122=OUTAGE"],
  verizon: ["482130-1", "LARKSPUR", "C7001210=OUTAGE"],
  windstream: ["482130", "LARKSPUR HOSTING", "WS/KQGN/70012/ /WXN /=OUTAGE"],
  zayo: [
    "TTN-0004821300",
    "Larkspur Hosting",
    "/OGYX/700121/ /ZYO /=OUTAGE, /OGYX/700122/ /ZYO /=NO-IMPACT",
    WITH_BACKUP,
  ],
};

const STAGES = [
  ["CONFIRMED", "Reminder", "This is a reminder of the maintenance below."],
  ["RE-SCHEDULED", "Rescheduled", "This maintenance has been rescheduled."],
  ["IN-PROCESS", "Started", "This maintenance has begun."],
  ["COMPLETED", "Completed", "This maintenance is now complete."],
  ["CANCELLED", "Cancelled", "This maintenance has been withdrawn."],
];

const fixture = (key) => readFileSync(new URL(`${key}.eml`, FOLDER), "utf8");
const parse = (source, options = {}) => parseNotice(Buffer.from(source), options);
const withSentence = (source, sentence) =>
  source.includes("<body>")
    ? source.replace("<body>", `<body><p>${sentence}</p>`)
    : source.replace("\n\n", `\n\n${sentence}\n\n`);

it("has a fixture for every carrier", () => {
  const keys = CARRIERS.map(({ key }) => key).sort();
  expect(Object.keys(EXPECTED)).toEqual(keys);
  expect(readdirSync(FOLDER).sort()).toEqual(keys.map((key) => `${key}.eml`));
});

describe.each(Object.entries(EXPECTED))("%s", (key, [id, account, circuits, windows = NIGHT]) => {
  it("is recognised without its sender, and read without a doubt", async () => {
    const result = await parse(fixture(key));
    const [reading] = result.readings;
    expect([result.outcome, result.reason]).toEqual(["parsed", undefined]);
    expect(reading).toMatchObject({
      carrier: key,
      account,
      maintenanceId: typeof id === "string" ? id : expect.stringMatching(id),
      metadata: { provider: key },
    });
    expect(gist(result)).toBe(`${reading.maintenanceId} CONFIRMED | ${windows} | ${circuits}`);
  });

  it("keeps its id and windows through its life cycle, whether subject or body tells of it", async () => {
    const [first] = (await parse(fixture(key))).readings;
    for (const [status, tag, sentence] of STAGES) {
      for (const source of [
        fixture(key).replace("Subject: ", `Subject: ${tag} - `),
        withSentence(fixture(key), sentence),
      ]) {
        const { outcome, readings } = await parse(source);
        expect([outcome, readings[0]]).toMatchObject([
          "parsed",
          { status, maintenanceId: first.maintenanceId, windows: first.windows },
        ]);
      }
    }
  });

  it("has the same windows when the general reader reads it", async () => {
    const result = await parse(fixture(key), { providerType: "genericprovider" });
    expect(result.outcome).toBe("review");
    expect(gist(result)).toContain(`CONFIRMED | ${windows} |`);
  });
});

describe("a template that has drifted", () => {
  it("is read by the general reader, under the same carrier, for review", async () => {
    const drifted = fixture("zayo")
      .replace("Circuit Id", "Service Number")
      .replace(/1<sup>st<\/sup> Activity Date/, "Night of work");
    const result = await parse(drifted);
    expect(gist(result)).toBe(gist(await parse(fixture("zayo"))));
    expect(result).toMatchObject({
      outcome: "review",
      reason: expect.stringContaining("circuits and times did not stand where Zayo"),
    });
    expect(result.readings[0]).toMatchObject({ carrier: "zayo", metadata: { parsers: ["zayo", "genericprovider"] } });
  });

  it("is known by its layout when another carrier sends it under a new name", async () => {
    const merged = fixture("crowncastle")
      .replaceAll("Crown Castle Fiber", "Zayo")
      .replace("notices@example.net", "changes@zayo.com");
    expect(await parse(merged)).toMatchObject({ outcome: "parsed", readings: [{ carrier: "crowncastle" }] });
  });

  it("is doubted when it names an unknown zone in place of the usual one", async () => {
    expect((await parse(fixture("turkcell").replaceAll("GMT+3", "XQT"))).reason).toMatch(/"XQT" is unknown/);
  });

  it("keeps the start under the carrier's own label when a sentence has other times", async () => {
    const { readings } = await parse(
      `${fixture("netflix")}\nWe last met on 9 February 2027 from 10:00 to 11:00 UTC.\n`,
    );
    expect(readings[0].windows).toEqual((await parse(fixture("netflix"))).readings[0].windows);
  });

  it("is doubted when its dates contradict the carrier's usual order", async () => {
    const swapped = fixture("seaborn").replace("3/2/2027 6", "2/3/2027 6").replace("3/2/2027 10", "2/3/2027 10");
    expect((await parse(swapped)).outcome).toBe("review");
  });
});

describe("another carrier's notice that names one of these", () => {
  it("stays that carrier's own", () => {
    const body =
      "Ticket: FW-1021\nSupplier reference: PWIC482130\nWindow: 16 Mar 2027 22:00-04:00 UTC\nReason: work by Zayo at Equinix LD5";
    expect(read("Maintenance", body).readings[0]).toMatchObject({
      carrier: "fibrewick.example",
      maintenanceId: "FW-1021",
    });
  });
});

describe("one night of several", () => {
  it("is all that Lumen's notice of a window lists", async () => {
    const { readings } = await parse(
      fixture("lumen").replace(
        "<h2>Scheduled Maintenance #: 48213000",
        "<h2>Scheduled Maintenance Window #: 48213000-1",
      ),
    );
    expect(readings[0]).toMatchObject({ maintenanceId: "48213000", oneWindowOnly: true });
  });

  it("is all that Zayo's end of window reports", async () => {
    const { readings } = await parse(fixture("zayo").replace("Subject: ", "Subject: END OF WINDOW NOTIFICATION"));
    expect(readings[0]).toMatchObject({ status: "COMPLETED", oneWindowOnly: true });
  });

  it.each([
    ["Completed", "COMPLETED"],
    ["Not Completed", "CANCELLED"],
    ["Alternate Night", "RE-SCHEDULED"],
  ])("is judged by Lumen's status column: %s", async (cell, status) => {
    const ended = fixture("lumen")
      .replace("The work has been booked.", "The maintenance window 48213000-1 has ended.")
      .replace("Maximum Duration</th>", "Maximum Duration</th><th>Status</th>")
      .replaceAll("2 hours</td>", `2 hours</td><td>${cell}</td>`);
    expect((await parse(ended)).readings[0]).toMatchObject({ status, maintenanceId: "48213000" });
  });
});

describe("findCarrier", () => {
  it.each([
    ["zayo", "zayo"],
    ["Zayo Group, LLC", "zayo"],
    ["Telia", "arelion"],
    ["Telia Carrier AB", "arelion"],
    ["CenturyLink", "lumen"],
    ["Level 3 Communications", "lumen"],
    ["EXA Infrastructure ", "gtt"],
    ["AT&T", "att"],
    ["NTT Communications (AS2914)", "ntt"],
    ["euNetworks.com", "eunetworks"],
    ["noc@mail.colt.net", "colt"],
    ["Tata", "tata"],
    ["Colton Cable", undefined],
    ["Apple Valley Fiber", undefined],
    ["notzayo.com", undefined],
    ["", undefined],
  ])("%j is %s", (name, key) => {
    expect(findCarrier(name)?.key).toBe(key);
  });

  it("finds every carrier by each of its names and domains", () => {
    for (const carrier of CARRIERS) {
      for (const name of [carrier.key, carrier.name, ...(carrier.aliases ?? []), ...(carrier.signs.domains ?? [])]) {
        expect([name, findCarrier(name)?.key]).toEqual([name, carrier.key]);
      }
    }
  });
});
