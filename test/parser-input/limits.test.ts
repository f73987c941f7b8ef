import { expect, test } from "vitest";
import * as limits from "../../src/parser/limits.js";
import { calendar, event, fixture, forwarded, mail, mbox, multipart, part, read, workbook } from "./builders.js";

const text = part("text/plain; charset=utf-8", fixture("notice.txt"));
const nested = (times, wrap, core) => Array.from({ length: times }).reduce((inner) => wrap(inner), core);
const withTable = (name, content) => mail([text, part("application/octet-stream", content, name)]);
const objects = (count) => Array.from({ length: count }, (_, index) => `X-MAINTNOTE-OBJECT-ID:C-${index}`).join("\n");

test.each([
  ["50 MiB", () => Buffer.alloc(limits.MAX_NOTICE_BYTES + 1, "a")],
  ["8,388,608 characters", () => "word ".repeat(limits.MAX_BODY_CHARACTERS / 4)],
  ["500 parts", () => mail(Array(limits.MAX_MIME_PARTS + 1).fill(text))],
  ["30 levels", () => mail([nested(limits.MAX_MIME_DEPTH + 1, (inner) => multipart([inner]), text)])],
  ["8 levels", () => nested(limits.MAX_FORWARD_DEPTH + 1, (inner) => forwarded("message/rfc822", inner), mail([text]))],
  ["2,000 levels", () => `${"<div>".repeat(limits.MAX_HTML_DEPTH)}${fixture("notice.html")}`],
  ["1 MiB", () => mail([text], { To: "a".repeat(limits.MAX_HEADER_BYTES) })],
  ["200 mails", () => mbox(Array(limits.MAX_MESSAGES + 1).fill("Subject: work\n\nbody\n"))],
  ["32 MiB", () => withTable("a.xlsx", workbook([], " ".repeat(limits.MAX_UNPACKED_BYTES)))],
  ["1,000,000 cells", () => withTable("a.xlsx", workbook([], '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'))],
  ["1,000,000 cells", () => withTable("a.csv", "a,b\n".repeat(limits.MAX_SHEET_CELLS / 2 + 1))],
  ["1,000 events", () => calendar(...Array(limits.MAX_EVENTS + 1).fill(event()))],
  ["20,000 circuits", () => calendar(event({}, objects(limits.MAX_CIRCUITS)))],
  ["400 windows", () => calendar(event({ RRULE: "FREQ=DAILY;COUNT=999999999" }))],
  ["200 characters", () => calendar(event({ "X-MAINTNOTE-MAINTENANCE-ID": "9".repeat(limits.MAX_ID_LENGTH + 1) }))],
])("past %s the reason names the limit", async (limit, make) => {
  const { outcome, reason } = await read(make());
  expect(outcome).toMatch(/failed|review/);
  expect(reason).toContain(`over the limit of ${limit}`);
});

test("a notice at the limit of circuits is read whole", async () => {
  const { readings } = await read(calendar(event({ "X-MAINTNOTE-OBJECT-ID": null }, objects(limits.MAX_CIRCUITS))));
  expect(readings[0].circuits).toHaveLength(limits.MAX_CIRCUITS);
});
