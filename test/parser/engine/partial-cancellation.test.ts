import { describe, expect, it } from "vitest";
import { at, gist, read, warningsOf } from "./support.js";

const CIRCUITS = "Circuits: FBW-100234, FBW-100235\nImpact: outage";
const NIGHTS = ["Night 1: 16", "Night 2: 18", "Night 3: 20", "Backup date: 23"]
  .map((night) => `${night} Mar 2027 01:00 - 05:00 UTC`)
  .join("\n");

function notice(words, { subject = "Maintenance", nights = NIGHTS, sent = "2027-03-01T09:00" } = {}) {
  return read(subject, `${words}\n\nTicket: FW-5521\n${nights}\n${CIRCUITS}`, { sentAt: at(sent) });
}

function upshot({ readings: [{ status, oneWindowOnly, windows }] }) {
  const days = windows.map(({ start }) => new Date(start * 1000).getUTCDate());
  return oneWindowOnly ? `${status} ${days.join(" ")}` : status;
}

describe("a cancellation", () => {
  it.each([
    ["The second night has been cancelled.", "CANCELLED 18"],
    ["Nights 1 and 3 are cancelled.", "CANCELLED 16 20"],
    ["Night 1 is cancelled, but night 2 will go ahead as planned.", "CANCELLED 16"],
    ["The first night is cancelled, and all work will be done on the second night.", "CANCELLED 16"],
    ["The last night is no longer needed.", "CANCELLED 20"],
    ["The work on 18 March will not take place.", "CANCELLED 18"],
    ["Night 2 has been postponed until further notice.", "CANCELLED 18"],
    ["The backup night has been cancelled.", "CANCELLED 23"],
    ["We will not be using the backup night.", "CANCELLED 23"],
    ["The third night and the backup night have been cancelled.", "CANCELLED 20 23"],
    ["This maintenance has been cancelled. Only night 2 is cancelled; the others remain scheduled.", "CANCELLED 18"],
    ["Nights 1, 2 and 3 have been cancelled.", "CANCELLED"],
    ["The work has been cancelled. The backup night is cancelled too.", "CANCELLED"],
    ["The work has been cancelled, including the backup night.", "CANCELLED"],
    ["If night 1 goes well, night 2 will not be needed.", "CONFIRMED"],
    ["The backup night will not be used unless the work overruns.", "CONFIRMED"],
  ])("%j is %s, with no doubt", (words, expected) => {
    const result = notice(words);
    expect([upshot(result), warningsOf(result)]).toEqual([expected, ""]);
  });

  it("is narrowed by the body when the subject is a template's", () => {
    expect(upshot(notice("The backup night is cancelled.", { subject: "Cancelled maintenance" }))).toBe("CANCELLED 23");
  });

  it.each([
    ["The work is cancelled for FBW-100235.", "NO-CHANGE", "only some circuits"],
    [
      "The work is cancelled for the circuits below. Your other circuits remain affected.",
      "NO-CHANGE",
      "some circuits",
    ],
    ["One of the nights has been cancelled.", "NO-CHANGE", "which night"],
    ["The work on 16 March has been cancelled.", "CANCELLED 16", "the night shown"],
  ])("%j is %s, and a person must look", (words, expected, doubt) => {
    const result = notice(words);
    expect([upshot(result), warningsOf(result)]).toEqual([expected, expect.stringContaining(doubt)]);
  });

  it("is doubted when the only window listed may be the one that is left", () => {
    const nights = "Window: 16 Mar 2027 01:00 - 05:00 UTC";
    expect(warningsOf(notice("The second night has been cancelled.", { nights }))).toContain("the night shown");
  });

  it.each(["Backup window: not required", "A backup window is not needed."])("is not made of %j", (words) => {
    const result = notice(`We will replace a card.\n${words}`, { nights: "Window: 16 Mar 2027 01:00 - 05:00 UTC" });
    expect([upshot(result), warningsOf(result)]).toEqual(["CONFIRMED", ""]);
  });

  it.each([
    "The work was completed on the first night, so the remaining nights are cancelled.",
    "Nights 2 and 3 are cancelled as the work was completed on night 1.",
    "The work is complete. The backup night will not be used.",
  ])("of what is left is a completion: %j", (words) => {
    expect(upshot(notice(words, { sent: "2027-03-16T06:00" }))).toBe("COMPLETED");
  });
});

describe("a cancellation that gives its time twice", () => {
  const FIELDS = "Ticket: FW-5521\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";

  it.each([
    [
      "Maintenance",
      `The work that was scheduled from 16 Mar 2027 22:00 UTC to 17 Mar 2027 04:00 UTC has been cancelled.\n${FIELDS}`,
    ],
    [
      "Maintenance FW-5521 16/03/2027 22:00 GMT - 17/03/2027 04:00 GMT - CANCELLED",
      "The maintenance with start time 16/03/2027 22:00 GMT has been cancelled.",
    ],
    ["Maintenance", `Kim changed the status to Canceled.\n${FIELDS}`],
  ])("is no move: %j, %j", (subject, body) => {
    expect(gist(read(subject, body))).toBe("FW-5521 CANCELLED | 03-16 22:00..03-17 04:00 | ");
  });
});
