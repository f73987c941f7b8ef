import { expect, test } from "vitest";
import { parseNotice } from "../../src/parser/index.js";
import { at } from "../support/notices.js";
import { envelope } from "./equinix.js";

const BODY = {
  ServicerId: "5-300000000017",
  State: "CONFIRMED",
  Description: "Switch upgrade",
  Sequence: "2",
  StartDateTime: "2027-01-12T02:00:00",
  EndDateTime: "2027-01-12T07:00:00+01:00",
  AccountNumber: "400017",
  Impact: "NON_SERVICE_IMPACTING",
  Assets: [
    { IBX: "FR5", serial_number: "20000017-A" },
    { ibx: "FR5", SerialNumber: "20000017-A" },
  ],
};
const message = (body = {}, resource = "Network.Maintenance", header = {}) =>
  envelope(resource, { ...BODY, ...body }, { CreationTimeUTC: "2027-01-04T10:00:00.123Z", ...header });
const read = (content) => parseNotice(Buffer.from(content));

test.each([
  ["a Task that is a string", message()],
  ["a Task that is an object", message({}, "DataCenter.Maintenance", { asString: false })],
  ["a port's maintenance", message({ Sequence: 2 }, "DataCenter.Network.Port")],
  ["a message encoded twice", JSON.stringify(message())],
  ["a file saved as UTF-16", Buffer.from(`\ufeff${JSON.stringify(JSON.parse(message()), null, 2)}\r\n`, "utf16le")],
  ["a Signature that is broken over lines", message().replace('"Signature":""', '"Signature": "c2ln\r\nbg==\n"')],
  ["a body alone", JSON.stringify(BODY)],
])("%s is read, with a time that has no zone in UTC", async (_, content) => {
  expect(await read(content)).toMatchObject({
    outcome: "parsed",
    readings: [
      {
        carrier: "equinix",
        maintenanceId: "5-300000000017",
        status: "CONFIRMED",
        sequence: 2,
        windows: [{ start: at("2027-01-12T02:00"), end: at("2027-01-12T06:00") }],
        circuits: [{ id: "20000017-A", impact: "NO-IMPACT" }],
        metadata: { warnings: [expect.stringContaining("read as UTC")] },
      },
    ],
  });
});

test.each([
  ["review", "not known", message({ State: "PAUSED" })],
  ["review", "is not a time", message({ StartDateTime: "2027-02-30T02:00:00" })],
  ["review", "is not a time", message({ StartDateTime: "01/12/2027 02:00" })],
  ["review", "no end", message({ EndDateTime: "" })],
  ["review", "ends before it starts", message({ EndDateTime: "2027-01-11T02:00:00Z" })],
  ["review", "Assets", message({ Assets: [{ thing: "x" }] })],
  ["failed", "no ServicerId", message({ ServicerId: "" })],
  ["failed", "not valid JSON", message().slice(0, 200)],
  ["failed", "has no Id", message({}, "Network.Maintenance", { Id: null })],
  ["ignored", "not about planned work", message({}, "Network.Incident")],
  ["ignored", "not about planned work", message({ data: {} }, "DataCenter.Network.Port")],
  ["ignored", "not about planned work", message({}, "CrossConnnect")],
])("a message is %s when %s", async (outcome, words, content) => {
  expect(await read(content)).toMatchObject({ outcome, reason: expect.stringContaining(words) });
});
