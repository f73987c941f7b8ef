import { describe, expect, test } from "vitest";
import { calendar, event, FACTS, factsOf, fixture, mail, part, read } from "./builders.js";

const withText = (ics, text = fixture("notice.txt"), headers = {}) =>
  read(mail([part("text/plain; charset=utf-8", text), part("text/calendar", ics)], headers));

describe("a standard calendar beside a text", () => {
  test("is parsed when they agree, even from an unknown carrier", async () => {
    const result = await withText(fixture("notice.ics"));
    expect([result.outcome, factsOf(result)]).toEqual(["parsed", [FACTS]]);
  });

  test("goes to review when their times differ", async () => {
    const result = await withText(calendar(event({ DTSTART: "20270323T220000Z", DTEND: "20270324T040000Z" })));
    expect(result.outcome).toBe("review");
    expect(result.reason).toMatch(/calendar says 2027-03-23 22:00.*text says 2027-03-16 22:00/);
  });

  test.each(["CONFIRMED", null])("goes to review when only the text cancels (calendar status %s)", async (status) => {
    const text = `This maintenance has been cancelled.\n\n${fixture("notice.txt")}`;
    const subject = { Subject: "Cancelled: planned maintenance FLF-204817" };
    const result = await withText(calendar(event({ "X-MAINTNOTE-STATUS": status })), text, subject);
    expect(result).toMatchObject({ outcome: "review", reason: expect.stringContaining("text says CANCELLED") });
  });

  test("counts once when it is sent twice", async () => {
    const ics = fixture("notice.ics");
    const result = await read(mail([part("text/calendar", ics), part("application/ics", ics, "invite.ics")]));
    expect([result.outcome, factsOf(result)]).toEqual(["parsed", [FACTS]]);
  });
});

describe("an ordinary invitation", () => {
  const invitation = (summary, description = "") =>
    calendar(
      "BEGIN:VEVENT\nUID:1\nDTSTAMP:20270302T081500Z\nDTSTART:20270316T220000Z\nDTEND:20270317T040000Z",
      `SUMMARY:${summary}\nDESCRIPTION:${description}\nORGANIZER:mailto:changes@fjordline.example.net\nEND:VEVENT`,
    );
  const timeless = fixture("notice.txt").replace(/^(Start|End):.*\n/gm, "");

  test("gives its times to a text that has none", async () => {
    const result = await withText(invitation("Maintenance"), timeless);
    expect([result.outcome, factsOf(result)]).toEqual(["review", [FACTS]]);
  });

  test("is read from its own description when it comes alone", async () => {
    const result = await read(invitation("Planned maintenance FLF-204817", timeless.replaceAll("\n", "\\n")));
    expect([result.outcome, factsOf(result)]).toEqual(["review", [FACTS]]);
  });

  test("is ignored when it is not about maintenance", async () => {
    expect((await read(invitation("Quarterly lunch", "Bring an appetite."))).outcome).toBe("ignored");
  });
});
