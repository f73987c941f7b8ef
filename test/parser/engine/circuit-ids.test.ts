import { describe, expect, it } from "vitest";
import { gist, htmlTable, read, warningsOf } from "./support.js";

const HEAD = "Ticket: FW-5521\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";
const htmlHead = HEAD.replace(/.+/g, "<p>$&</p>");
const idsIn = (body) =>
  read("Planned maintenance", `${body.includes("<table") ? htmlHead : HEAD}\n\n${body}`).readings[0]?.circuits.map(
    ({ id }) => id,
  );

describe("the ids of circuits", () => {
  it.each([
    ["Circuit ID: 17.KXGS.204411..FBWK..", ["17.KXGS.204411..FBWK.."]],
    ["4. TRAFFIC AFFECTED\n4.1 LDS-YRK/OTU4/007\n4.2 LDS-HUL/OTU4/012", ["LDS-YRK/OTU4/007", "LDS-HUL/OTU4/012"]],
    ["F) Designations:\n(i) LDS/YRK/031\n(ii) HUL/YRK/008", ["LDS/YRK/031", "HUL/YRK/008"]],
    ["Effected circuit => FBW-1001", ["FBW-1001"]],
    ["Service\nProduct\nImpact\nOC-204411\nWave\nOutage\nOC-204412\nTransit\nNo impact", ["OC-204411", "OC-204412"]],
    ["CCT >> FBW-1001", ["FBW-1001"]],
    ["Circuit which was affected: FBW-1001", ["FBW-1001"]],
    ["Fibre pair FBW-T50-0088 will be dark.", ["FBW-T50-0088"]],
    [htmlTable("Subscription ID | Circuit name", "6f1c20aa-41d7-4b0e | acme-lds-01"), ["acme-lds-01"]],
    ["Circuit ID: FBW-1001.", ["FBW-1001"]],
    ["Affected services:\n* FBW-1001 - Access 10GE, LDS2\n* FBW-1002 - Access 10GE, LDS2", ["FBW-1001", "FBW-1002"]],
    ["Your affected ports:\nsw2-lds xe-0/0/14", ["sw2-lds xe-0/0/14"]],
    ["Your affected ports:\nxe-0/0/13 xe-0/0/14", ["xe-0/0/13", "xe-0/0/14"]],
    ["Cross connects in the work area: XC-2041, XC-2053", ["XC-2041", "XC-2053"]],
    [htmlTable("Inventory code | A end | Speed", "LDS/100GE/0412 | Leeds | 100G"), ["LDS/100GE/0412"]],
  ])("%j", (body, ids) => {
    expect(idsIn(body)).toEqual(ids);
  });
});

describe("ids under words that the vocabulary lacks", () => {
  it.each([
    ["Impacted LSI: 091LEED6230044", ["091LEED6230044"]],
    [
      "Two of your circuits ride this cable and are down for the window: FBW-44810 and FBW-44811.",
      ["FBW-44810", "FBW-44811"],
    ],
    ["There will be a break on this facility:\nLDS-YRK-0087", ["LDS-YRK-0087"]],
  ])("%j holds circuits", (body, ids) => {
    expect(idsIn(body)).toEqual(ids);
  });

  it("are a stated guess", () => {
    const result = read("Planned maintenance", `${HEAD}\nImpacted LSI: 091LEED6230044`);
    expect(warningsOf(result)).toContain('"091LEED6230044" was taken for a circuit');
  });

  it.each([
    "Router: LDS-CORE-0012",
    "Supplier ticket: SUP-2200417",
    "Account: ACC-1002003",
    "Target release: 23.4R2-S300",
    "Certified: ISO27001",
    "Scanned by mail gateway mx02.",
    "We will carry out maintenance on UPS-2A.",
    "This is non service affecting work FW-T-7719.",
    htmlTable("Activity No. | Downtime", "FW/2027/1146 | 240 minutes"),
    "Hotline\n0800-555-0100",
  ])("%j holds none", (body) => {
    expect(idsIn(body)).toEqual([]);
  });
});

describe("a table", () => {
  it("gives impacts under any header, if every cell is one", () => {
    const table = htmlTable("Service ID | What you will see", "FBW-1001 | Outage", "FBW-1002 | No impact");
    expect(gist(read("Maintenance", htmlHead + table))).toContain("FBW-1001=OUTAGE, FBW-1002=NO-IMPACT");
  });

  it("may be a form with numbered rows", () => {
    const form = htmlTable(
      "Item | Description | Details",
      "1 | Works reference | FW-5521",
      "2 | Window | 16 March 2027, 22:00 - 04:00 UTC",
      "3 | Circuit | FBW-1001",
    );
    expect(gist(read("Planned works", form))).toBe("FW-5521 CONFIRMED | 03-16 22:00..03-17 04:00 | FBW-1001=?");
  });
});
