import { describe, expect, it } from "vitest";
import { at, read, warningsOf } from "./support.js";

const DETAILS = [
  "Ticket: FW-5521",
  "Start: 16 Mar 2027 22:00 UTC",
  "End: 17 Mar 2027 04:00 UTC",
  "Start (backup): 18 Mar 2027 22:00 UTC",
  "End (backup): 19 Mar 2027 04:00 UTC",
  "Circuit: FBW-100234",
  "Impact: outage",
].join("\n");

function verdict(words, subject = "Maintenance") {
  const result = read(subject, `${words}\n\n${DETAILS}`, { sentAt: at("2027-03-01T09:00") });
  const [{ status, windows }] = result.readings;
  return `${status}, ${windows.length} nights${warningsOf(result) === "" ? "" : ", in doubt"}`;
}

describe("small print in an announcement", () => {
  it.each([
    "Any unfinished work will be rescheduled.",
    "Where necessary the window will be extended.",
    "The window will be extended only with your consent.",
    "Failing that, the work will be rescheduled.",
    "In the unlikely event of problems the work will be postponed.",
    "Without site access the work will not go ahead.",
    "You get a mail each time a maintenance is cancelled.",
    "Silence from us does not mean the maintenance has been called off.",
    "This work is complete only after you confirm service.",
    "Normally the backup window is not required.",
    "We reserve the right to cancel the work.",
    "This maintenance cannot be postponed.",
    "Please postpone your own changes.",
  ])("changes nothing: %j", (words) => {
    expect(verdict(words)).toBe("CONFIRMED, 2 nights");
  });

  it.each([
    "No work will be performed outside this window.",
    "Maintenance will not be carried out on both paths at the same time.",
    "The work will not happen during business hours.",
    "The work will be suspended for one hour at midnight.",
    "In high winds the work will be postponed.",
    "Unfinished work will be rescheduled.",
    "A site visit is no longer required for this work.",
    "Backups due during the maintenance will be postponed.",
    "A gale would put this work on hold.",
    "We expect that the backup window will not be required.",
  ])("never takes a night away, even when it reads like news: %j", (words) => {
    expect(verdict(words)).toMatch(/^CONFIRMED, 2 nights/);
  });

  it("does not turn a move into a cancellation", () => {
    expect(verdict("The work will not happen during business hours.", "Rescheduled: maintenance")).toMatch(
      /^RE-SCHEDULED, 2 nights/,
    );
  });
});

describe("news that the work is off, under a subject that does not say so", () => {
  it.each([
    "The work will not take place.",
    "The maintenance will not go ahead due to a missing permit.",
    "We have agreed to withdraw this maintenance.",
    "We have cancelled the planned power and network maintenance.",
    "An earlier repair cleared the fault, so this maintenance is no longer required.",
    "The work will not go ahead tomorrow or in the backup window.",
    "The work is cancelled, and also the backup date.",
    "This maintenance is not needed and has been closed.",
    "The work is deferred and a new schedule is being drawn up.",
  ])("is read: %j", (words) => {
    expect(verdict(words)).toBe("CANCELLED, 2 nights");
  });

  it.each([
    "Cancelled. Sorry.",
    "We're calling this one off.",
    "No-go for tomorrow.",
    "Reason for cancellation: no crew.",
    "The dates in the table are no longer valid.",
    "The fibre move is postponed until the duct can be mended.",
    "If you have moved traffic, there is no need, because this maintenance has been withdrawn.",
    "The work is postponed, and we are waiting on the vendor for new dates.",
  ])("is read or doubted, never passed over: %j", (words) => {
    expect(verdict(words)).toMatch(/^CANCELLED|in doubt$/);
  });
});
