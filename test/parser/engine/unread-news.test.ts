import { describe, expect, it } from "vitest";
import { at, gist, read, warningsOf } from "./support.js";

const DETAILS =
  "Ticket: FW-5521\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC\nCircuit: FBW-100234\nImpact: outage";
const [BEFORE, DURING, AFTER] = ["2027-03-01T09:00", "2027-03-16T23:00", "2027-03-17T05:00"];
const notice = (words, sent = BEFORE, subject = "Maintenance") =>
  read(subject, `${words}\n\n${DETAILS}`, { sentAt: at(sent) });

describe("news in words that the vocabulary lacks", () => {
  it.each([
    ["We will upgrade a router. This maintenance has been binned.", BEFORE],
    ["Our supplier has ditched the planned work. We will be in touch.", BEFORE],
    ["The window was not authorised by the road's owner.", BEFORE],
    ["Kindly ignore the maintenance below.", BEFORE],
    ["A new date will follow.", BEFORE],
    ["Status: Parked", BEFORE],
    ["Updates:\n2027-03-01 08:00 GMT - No permit, no dig.\n2027-02-20 08:00 GMT - The work is scheduled.", BEFORE],
    ["Updates:\n2027-03-16 23:00 GMT - Crew sent home.\n2027-03-16 22:00 GMT - The work has begun.", DURING],
    ["The crew has arrived and will cut the cable.", DURING],
    ["Hands off.", AFTER],
  ])("%j is a doubt", (words, sent) => {
    expect(warningsOf(notice(words, sent))).toMatch(/may change what|what became of/);
  });

  it("is a doubt in a subject, and under a subject kept from an earlier mail", () => {
    expect(warningsOf(notice("", BEFORE, "[Obsoleted] Maintenance"))).toContain("Obsoleted");
    expect(warningsOf(notice("The work has been binned.", BEFORE, "Rescheduled: maintenance"))).toContain("binned");
  });

  it("is not dropped as a remark above the carrier's earlier mail", () => {
    const body = `This work has been binned.\n\nOriginal message:\n${DETAILS}`;
    expect(warningsOf(read("RE: Maintenance FW-5521", body))).toContain("binned");
  });

  it.each([
    "A cable is being diverted in Leeds.",
    "The work has been requested by the council, and cannot be moved.",
    "This change is not expected to affect protected services.",
    "The work is supervised by our staff. We have tested the upgrade in our lab.",
    "A card failed and traffic has been restored on a spare. We will replace it.",
    "Please ignore any alarms during the maintenance.",
    "A temporary repair was completed on Friday. We will now make it permanent.",
    "This work was deferred from February.",
    "Status: On schedule",
    "Updates:\n2027-03-01 08:00 GMT - Circuits have been added.\n2027-02-20 08:00 GMT - The work is scheduled.",
    "Die Wartung kann nicht verschoben werden.",
  ])("is not seen in %j", (words) => {
    const result = notice(words);
    expect([result.readings[0]?.status, warningsOf(result)]).toEqual(["CONFIRMED", ""]);
  });
});

describe("a less usual wording", () => {
  it.each([
    ["The work has been pulled from the calendar.", "CANCELLED"],
    ["The activity stands deferred. Revised schedule will be shared.", "CANCELLED"],
    ["We are postponing the work. We'll be in touch with new dates.", "CANCELLED"],
    ["The works have been aborted.", "CANCELLED"],
    ["The maintenance is not required at this stage.", "CANCELLED"],
    ["The work has been rescheduled to a date to be determined.", "CANCELLED"],
    ["Justification: This planned work is not going to be executed.", "CANCELLED"],
    ["Reason: Maintenance cancelled by the carrier.", "CANCELLED"],
    ["L'intervention n'aura pas lieu.", "CANCELLED"],
    ["The original dates have been cancelled. Please note the revised dates below.", "RE-SCHEDULED"],
    ["The activity is preponed.", "RE-SCHEDULED"],
    ["El trabajo ha sido aplazado a la siguiente fecha.", "RE-SCHEDULED"],
    ["The maintenance is now taking place.", "IN-PROCESS"],
    ["Engineers have started splicing. 48 of 144 fibres are completed.", "IN-PROCESS"],
    ["The work could not be finished by 02:00 and is still going on.", "IN-PROCESS"],
    ["The work could not be completed in time. The window has been extended.", "RE-SCHEDULED"],
    ["This is the second phase of the work completed on 24 February 2027.", "CONFIRMED"],
    ["We will splice a cable. The earlier attempt on 20 February 2027 was cancelled.", "CONFIRMED"],
    ["Description:\nUPDATE 1 March: Postponed at the council's request, new date TBD.", "CANCELLED"],
    ["The work is postponed. A new date has not been set.", "CANCELLED"],
    ["The work is postponed. We do not have a new date.", "CANCELLED"],
    ["The release was pulled, so FW-2027-09 is cancelled.", "CANCELLED"],
    ["Status: Started, next step: Completed", "IN-PROCESS"],
    ["Should the tests fail, the change will be rolled back and rescheduled.", "CONFIRMED"],
    ["Should testing fail, the change will be rolled back and rescheduled.", "CONFIRMED"],
    ["The council has rejected our request to defer its road works.", "CONFIRMED"],
    ["This work moves fibre for a bridge project that has begun in Leeds.", "CONFIRMED"],
    ["Work on the first router was completed on 8 February 2027.", "CONFIRMED"],
    ["The maintenance has been done.", "COMPLETED"],
    ["The window is subject to confirmation.", "TENTATIVE"],
  ])("%j is %s", (words, status) => {
    expect(notice(words).readings[0]?.status).toBe(status);
  });
});

describe("a first night that was not used", () => {
  const BACKUP = "Start (backup): 18 Mar 2027 22:00 UTC\nEnd (backup): 19 Mar 2027 04:00 UTC";
  const after = (words) => read("Maintenance", `${words}\n${DETAILS}\n${BACKUP}`, { sentAt: at(AFTER) });

  it.each([
    "The work was not performed. The backup date listed below will be used.\n",
    "The work could not be performed. It will be performed in the backup window:",
    "Reason: The chamber was flooded. Our supplier will work in the backup window instead.\n",
    "The first attempt failed and our supplier will work in the backup window.\n",
    "We could not start, so the crew will return during the backup window.\n",
    "Reason: A new splice. The work will be carried out during the backup window.\n",
    "The remaining work will be completed in the backup window.\n",
    "We stopped as required by the police, so we will use the backup window.\n",
  ])("moves the work to the backup night: %j", (words) => {
    expect(gist(after(words))).toBe("FW-5521 RE-SCHEDULED | 03-18 22:00..03-19 04:00 | FBW-100234=OUTAGE");
  });

  it("is a doubt when nothing is said of the backup night", () => {
    expect(warningsOf(after("The work was not performed.\n"))).toContain("may still be used");
  });
});

describe("words about the backup night, sent before the first night", () => {
  const BACKUP = "Start (backup): 18 Mar 2027 22:00 UTC\nEnd (backup): 19 Mar 2027 04:00 UTC";
  const before = (words) => read("Maintenance", `${words}\n\n${DETAILS}\n${BACKUP}`, { sentAt: at(BEFORE) });
  const nights = ({ readings: [{ status, windows }] }) => [
    status,
    ...windows.map(({ start, backup }) => [start, backup]),
  ];
  const BOTH = ["CONFIRMED", [at("2027-03-16T22:00"), false], [at("2027-03-18T22:00"), true]];

  it.each([
    "Any remaining work will be completed in the backup window.",
    "The backup window will be used for any remaining work.",
    "Where necessary, we will use the backup window.",
    "Work will resume in the backup window as needed.",
    "We will use the backup window only as a last resort.",
  ])("keep both nights when they explain it: %j", (words) => {
    expect([nights(before(words)), warningsOf(before(words))]).toEqual([BOTH, ""]);
  });

  it.each(["Work left over on the night will continue in the backup window.", "The backup date will be used."])(
    "keep both nights and ask when they could mean either: %j",
    (words) => {
      expect(nights(before(words))).toEqual(BOTH);
      expect(warningsOf(before(words))).toContain("whether the first night still stands");
    },
  );

  it.each([
    "We will now use the backup window.",
    "The work has been moved to the backup window.",
    "The work is postponed. We will use the backup window.",
  ])("move the work when they tell of a change: %j", (words) => {
    expect(nights(before(words))).toEqual(["RE-SCHEDULED", [at("2027-03-18T22:00"), false]]);
  });
});

describe("work that overruns", () => {
  it.each([
    "The work is still in progress and will now run until 17 Mar 2027 06:00 UTC.",
    "The swap is taking longer than planned, and ports stay down until 17 Mar 2027 06:00 UTC.",
  ])("ends later: %j", (words) => {
    expect(gist(notice(words, "2027-03-17T03:30"))).toContain("03-16 22:00..03-17 06:00");
  });
});

describe("a time that is replaced", () => {
  it.each(["had been booked for", "was first notified for", "formerly at"])("is told by %j", (words) => {
    const result = notice(`The work ${words} 9 Mar 2027 22:00 UTC to 10 Mar 2027 04:00 UTC.`);
    expect([gist(result), warningsOf(result)]).toEqual([
      expect.stringMatching(/RE-SCHEDULED \| 03-16 22:00..03-17 04:00 \|/),
      "",
    ]);
  });
});
