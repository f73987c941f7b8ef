import { describe, expect, it } from "vitest";
import { htmlTable, read } from "./support.js";

const HEAD = "Ticket: FW-5521\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";
const htmlHead = HEAD.replace(/.+/g, "<p>$&</p>");
const idsIn = (body) =>
  read("Planned maintenance", `${body.includes("<table") ? htmlHead : HEAD}\n\n${body}`).readings[0]?.circuits.map(
    ({ id }) => id,
  );

describe("the ids of circuits", () => {
  it.each([
    ["Circuit ID: 17.KXGS.204411..FBWK..", ["17.KXGS.204411..FBWK.."]],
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
