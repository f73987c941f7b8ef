import { describe, expect, it } from "vitest";
import { at, read, warningsOf, windowText } from "./support.js";

const DETAILS =
  "Ticket: FW-1021\nStart: 1 Mar 2027 22:00 UTC\nEnd: 2 Mar 2027 04:00 UTC\nCircuit: FBW-100234\nImpact: outage";
const readingOf = (subject, words) => read(subject, `${words}\n\n${DETAILS}`).readings[0];
const cases = (byStatus) => Object.entries(byStatus).flatMap(([status, all]) => all.map((words) => [words, status]));

describe("the status in a subject", () => {
  it.each(
    cases({
      CONFIRMED: [
        "Planned maintenance",
        "Reminder: maintenance starts in 24 hours",
        "Maintenance: fibre extension in Leeds",
        "Maintenance start 1 March 22:00",
        "Maintenance: complete replacement of line cards",
        "Maintenance on end-of-life routers",
        "Maintenance at West End",
        "Maintenance - cable to be moved",
        "Maintenance report tool upgrade",
        "Maintenance: closed road in Leeds",
        "Maintenance to replace failed card",
      ],
      TENTATIVE: ["Tentative maintenance", "[Proposed] Maintenance"],
      "RE-SCHEDULED": [
        "RESCHEDULED: maintenance",
        "Maintenance FW-1021 - new date",
        "Maintenance: change of schedule",
        "Amended maintenance notice",
      ],
      CANCELLED: [
        "[Cancelled] Maintenance",
        "Maintenance canceled",
        "Withdrawal of planned works",
        "Maintenance not completed",
        "Maintenance postponed",
        "Absage: Wartungsarbeiten",
        "Annulation de travaux",
      ],
      "IN-PROCESS": [
        "Maintenance started",
        "[In Progress] Maintenance",
        "Start of maintenance FW-1021",
        "Maintenance FW-1021: START",
        "Maintenance has begun",
        "Maintenance is starting",
      ],
      COMPLETED: [
        "Completed: maintenance",
        "Maintenance complete",
        "End of planned works FW-1021",
        "Maintenance FW-1021 closed",
        "Maintenance has ended",
        "Wartung abgeschlossen",
        "Completed: rescheduled maintenance FW-1021",
      ],
    }),
  )("%j is %s", (subject, status) => {
    expect(readingOf(subject, "")?.status).toBe(status);
  });
});

describe("the status in the body", () => {
  it.each(
    cases({
      CONFIRMED: [
        "We will tell you when the work has been completed.",
        "Once the maintenance is complete, please check your service.",
        "If the work is cancelled or rescheduled you will get a new notice.",
        "The work may be rescheduled at short notice.",
        "The work is expected to be completed by morning.",
        "This maintenance cannot be rescheduled.",
        "Please reschedule any sensitive work at your end.",
        "The work has not started yet.",
        "The road is closed for maintenance. The cable was completed in 2019.",
        "Legend: Completed = the work is finished.",
        "Do you know whether the work was cancelled? Or perhaps the work has been completed?",
        "The maintenance will begin in one hour.",
        "The previous maintenance was cancelled, so a new one has been booked.",
        "A survey of the route has been completed, and the work can go ahead.",
        "Road works have begun near our cable, so we must move it.",
        "You will receive a notice after the work is finished.",
        "The backup window will be used if the work is not completed.",
        "The work will be cancelled in the event of a storm.",
        "Cancellation policy: see your contract",
      ],
      TENTATIVE: ["The work is provisionally scheduled as below.", "Status: Tentative"],
      "RE-SCHEDULED": [
        "This maintenance has been rescheduled.",
        "We have had to reschedule the work.",
        "The date of this work has changed.",
        "The work has been postponed to the new date below.",
        "The work was cancelled and rescheduled as below.",
      ],
      CANCELLED: [
        "This maintenance has been cancelled.",
        "The work will not go ahead.",
        "The work below is no longer required.",
        "We have withdrawn this notice.",
        "The work has been postponed. A new date will follow.",
        "The work has been put on hold until further notice.",
        "The work will be rescheduled for a later date.",
        "The work is not required any more.",
        "Status: Called off",
        "*** CANCELLED ***",
        "Die Wartungsarbeiten wurden abgesagt.",
        "The work that was scheduled as below and which we told you about last week has been cancelled.",
      ],
      "IN-PROCESS": [
        "The work has now started.",
        "Maintenance is under way.",
        "We are currently performing the maintenance.",
        "We are now starting the work.",
        "Our engineers have begun the maintenance.",
        "Status: Work in progress",
        "Scheduled maintenance is currently in progress.",
      ],
      COMPLETED: [
        "The work has been completed successfully.",
        "We have finished the maintenance, and all services are restored.",
        "The maintenance is now over. If you still see a fault, call us.",
        "State: Closed",
        "All work is done and services are back.",
        "Les travaux sont terminés.",
        "The rescheduled maintenance has been completed.",
        "This is to confirm that the work was completed at 03:10 UTC.",
        "Please be advised that maintenance has been completed.",
        "After a short delay, the work has been completed within its window.",
        "We would like to inform you that the work is complete.",
      ],
    }),
  )("%j is %s", (words, status) => {
    expect(readingOf("Maintenance", words)?.status).toBe(status);
  });

  it("comes from the newest entry of a log, at its top or its bottom", () => {
    const entries = [
      "2027-03-02 03:40 UTC - The work is complete.",
      "2027-03-01 22:02 UTC - The work has started.",
      "2027-02-20 10:00 UTC - The work has been rescheduled.",
    ];
    for (const log of [entries, entries.toReversed()]) {
      const reading = readingOf("Maintenance update", `Updates:\n${log.join("\n")}`);
      expect([reading?.status, reading?.windows.map(windowText)]).toEqual(["COMPLETED", ["03-01 22:00..03-02 04:00"]]);
    }
  });

  it("reads a log whose times stand above its entries", () => {
    const log =
      "Update 2 (1 Mar 2027 22:05 UTC)\nThe work has started.\n\nUpdate 1 (20 Feb 2027 10:00 UTC)\nThe work was postponed by a week.";
    expect(readingOf("Maintenance update", log)?.status).toBe("IN-PROCESS");
  });

  it("outranks a subject that was kept from an earlier mail", () => {
    expect(readingOf("RE: Maintenance rescheduled", "This maintenance has been cancelled.")?.status).toBe("CANCELLED");
  });

  it("marks the end of one night of several", () => {
    expect(readingOf("Maintenance", "Night 1 of the work has been completed.")).toMatchObject({
      status: "COMPLETED",
      oneWindowOnly: true,
    });
    expect(readingOf("Maintenance", "The work has been completed.")).not.toHaveProperty("oneWindowOnly");
  });

  it("makes the backup night the plan when the work moves to it", () => {
    const reading = readingOf(
      "Maintenance",
      "The work was not completed, so the backup window will be used.\n\nBackup window: 8 Mar 2027 22:00-04:00 UTC",
    );
    expect([reading?.status, reading?.windows.map(windowText)]).toEqual(["RE-SCHEDULED", ["03-08 22:00..03-09 04:00"]]);
  });

  it("moves the end of work that is extended", () => {
    const reading = readingOf("Maintenance", "The window has been extended until 2 Mar 2027 06:30 UTC.");
    expect(reading?.windows.map(windowText)).toEqual(["03-01 22:00..03-02 06:30"]);
    expect(readingOf("Maintenance", "The window has been extended until 06:30 UTC.")?.windows).toEqual(
      reading?.windows,
    );
  });

  it("warns when subject and body disagree", () => {
    expect(warningsOf(read("Maintenance completed", `This maintenance has been cancelled.\n${DETAILS}`))).toMatch(
      /disagree about the status/,
    );
  });

  it("invents no window for a report that has none", () => {
    const { readings } = read("Maintenance FW-1021", "The work was completed on 1 March 2027 at 03:10 UTC.");
    expect(readings[0]).toMatchObject({ maintenanceId: "FW-1021", status: "COMPLETED", windows: [], circuits: [] });
  });
});

describe("a description of the work", () => {
  it("gives no status with what it says of other things", () => {
    expect(
      readingOf("Maintenance", "Reason for maintenance: The cable has been moved. The temporary works are complete.")
        ?.status,
    ).toBe("CONFIRMED");
    expect(readingOf("Maintenance", "Reason for maintenance: This maintenance has been cancelled.")?.status).toBe(
      "CANCELLED",
    );
  });
});

describe("work that is put off", () => {
  it.each(["The work was not completed.", "The change was rolled back."])(
    "after %j is off, unless a window is still ahead",
    (words) => {
      expect(read("Maintenance", `${words}\n${DETAILS}`, { sentAt: at("2027-03-02T05:00") }).readings[0]?.status).toBe(
        "CANCELLED",
      );
      expect(readingOf("Maintenance", words)?.status).toBe("RE-SCHEDULED");
    },
  );

  it("is not cancelled by an older entry of its log", () => {
    const log =
      "2027-03-01 08:00 UTC - This maintenance has been rescheduled.\n2027-02-20 10:00 UTC - The work is postponed. A new date will follow.";
    expect(readingOf("Maintenance", log)?.status).toBe("RE-SCHEDULED");
  });

  it("is doubted when nothing says whether its times are the old ones", () => {
    expect(warningsOf(read("Maintenance postponed", DETAILS))).toMatch(/taken to be the old ones/);
  });

  it("is a move when a cancellation names a new window", () => {
    const body = "The maintenance on 16 March is cancelled. The new window is 30 March 2027 22:00-04:00 UTC.";
    expect(read("Maintenance FW-1021", body).readings[0]?.status).toBe("RE-SCHEDULED");
  });
});
