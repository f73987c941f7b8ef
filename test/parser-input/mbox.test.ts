import fc from "fast-check";
import { expect, test } from "vitest";
import { splitNotices, splitNoticeStream } from "../../src/parser/index.js";
import { factsOf, fixture, mail, mbox, part, read } from "./builders.js";

const line = fc.constantFrom(
  "",
  "From here on",
  ">From here on",
  "From a@example.net Fri Mar  5 10:00:00 2027",
  "To: x",
);
const mails = fc.array(
  fc.array(line, { maxLength: 30 }).map((lines) => `Subject: work\n\n${lines.join("\n")}\n`),
  { minLength: 1, maxLength: 6 },
);
const texts = (notices) => notices.map((notice) => Buffer.from(notice).toString());

test("splitting an mbox gives back the mails that were put in, however the stream is cut", async () => {
  await fc.assert(
    fc.asyncProperty(mails, fc.integer({ min: 1, max: 900 }), async (originals, size) => {
      const bytes = Buffer.from(mbox(originals));
      async function* chunks() {
        for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
      }
      const streamed = [];
      for await (const notice of splitNoticeStream(chunks())) streamed.push(notice);
      expect(texts(streamed)).toEqual(originals);
      expect(texts(splitNotices(bytes))).toEqual(originals);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test("a text that merely starts with From is left whole", () => {
  const text = "From 22:00 to 04:00 the link is down.\nTicket: FLF-1\n\nFrom 22:00 again\nTicket: FLF-2\n";
  expect(texts(splitNotices(Buffer.from(text)))).toEqual([text]);
});

test("a bad mail in an mbox is named and does not hide the good one", async () => {
  const broken = mail([part("text/calendar", "BEGIN:VCALENDAR\nEND:VCALENDAR")], { Subject: "" });
  const result = await read(mbox([mail([part("text/calendar", fixture("notice.ics"))]), broken]));
  expect(factsOf(result)).toHaveLength(1);
  expect(result).toMatchObject({ outcome: "review", reason: expect.stringContaining("Message 2 of 2") });
});
