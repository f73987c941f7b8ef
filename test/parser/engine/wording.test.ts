import { describe, expect, it } from "vitest";
import { gist, htmlTable, read, warningsOf, windowText } from "./support.js";

const TIMES = "Start: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";
const NIGHT = "03-16 22:00..03-17 04:00";
const notice = (lines, subject = "Maintenance") => read(subject, `Ticket: FW-5521\n\n${lines}`);
const saying = (sentence) => notice(`${sentence}\n\n${TIMES}\nCircuit: FBW-100234\nImpact: outage`);

describe("a sentence above the times", () => {
  it.each([
    ["The backup window has been cancelled.", "CONFIRMED"],
    ["The primary and backup windows have been cancelled.", "CANCELLED"],
    ["The maintenance and the backup window have been cancelled.", "CANCELLED"],
    ["Phase one of this work was completed last month.", "CONFIRMED"],
    ["This work was postponed in January and is now required.", "CONFIRMED"],
    ["The duct works are finished.", "CONFIRMED"],
    ["Our engineers finished the work at 03:12.", "COMPLETED"],
    ["The work is still ongoing.", "IN-PROCESS"],
    ["We are starting the maintenance now.", "IN-PROCESS"],
    ["No maintenance will be performed.", "CANCELLED"],
    ["We won't be going ahead with the maintenance.", "CANCELLED"],
    ["The activity could not be executed and was reverted.", "CANCELLED"],
    ["The change was successful.", "COMPLETED"],
    ["The change has been delayed until further notice.", "CANCELLED"],
    ["The maintenance has not been completed yet.", "IN-PROCESS"],
    ["The first upgrade has been completed. Work on the second is in progress.", "IN-PROCESS"],
    ["During the maintenance, service will be suspended.", "CONFIRMED"],
    ["The maintenance on your service has been suspended until further notice.", "CANCELLED"],
    ["Status changed from Rescheduled to In Progress", "IN-PROCESS"],
    ["Status: Rescheduled -> Completed", "COMPLETED"],
    ["Status: Declined", "CANCELLED"],
    [
      "Status definitions\nCompleted: the work has been completed\nCancelled: the work has been cancelled\nThank you.",
      "CONFIRMED",
    ],
    ["El trabajo ha sido suspendido.", "CANCELLED"],
    ["L'intervention s'est déroulée avec succès.", "COMPLETED"],
    ["We are pleased to confirm successful completion of the maintenance.", "COMPLETED"],
    ["Please consider the maintenance below as cancelled.", "CANCELLED"],
    ["Our provider cancelled this maintenance.", "CANCELLED"],
    ["Our provider postponed the maintenance. A new date will follow.", "CANCELLED"],
    ["Our provider rescheduled the work to the window below.", "RE-SCHEDULED"],
    ["The maintenance did not happen. We will advise a new date.", "CANCELLED"],
    ["Temporary restoration work was completed on Friday.", "CONFIRMED"],
    ["The power reconfiguration is tentatively scheduled as follows.", "TENTATIVE"],
    ["The maintenance window is now open.", "IN-PROCESS"],
    ["FBW-100234 | ACTIVE | 10GE", "CONFIRMED"],
    ["All services are restored. Maintenance closed.", "COMPLETED"],
    ["Status: Finalised", "COMPLETED"],
    ["メンテナンス完了のお知らせ", "COMPLETED"],
    ["工事中止のお知らせ", "CANCELLED"],
    ["No maintenance was in progress on this route.", "CONFIRMED"],
    ["The maintenance has been postponed. We will send new dates.", "CANCELLED"],
    ["The crew is unable to proceed with this maintenance.", "CANCELLED"],
    ["The provider has kicked off the maintenance.", "IN-PROCESS"],
    ["Die Wartungsarbeiten wurden erfolgreich durchgeführt.", "COMPLETED"],
    ["La manutenzione è stata posticipata.\nNuova data: 16 marzo 2027 22:00 - 04:00 UTC", "RE-SCHEDULED"],
    ["Status: Active", "CONFIRMED"],
    [
      "2027-03-01 08:00 GMT - The work has been reinstated.\n2027-02-25 08:00 GMT - The work has been cancelled.",
      "CONFIRMED",
    ],
  ])("%j is %s", (sentence, status) => {
    expect(saying(sentence).readings[0]?.status).toBe(status);
  });

  it.each([
    ["Your service is no longer affected by this maintenance.", true],
    ["The council stood down our crew, so that is that.", true],
    ["Work may be cancelled at short notice.", false],
    ["The backup window has been cancelled.", false],
    ["Our last notice was sent in error.", true],
    ["If this mail was sent to you in error, delete it.", false],
  ])("%j needs a person: %s", (sentence, needed) => {
    expect(warningsOf(saying(sentence)).includes("may change what the notice means")).toBe(needed);
  });
});

describe("a change that is not applied", () => {
  it.each([
    ["The maintenance has been pushed back one week, to 23 March 2027.", "names a new date"],
    ["The start of this maintenance has been delayed until 23:00 UTC.", "names a new time"],
    ["Ticket FW-5400 has been cancelled and is replaced by this one.", "may be about FW-5400"],
  ])("%j is a doubt", (sentence, doubt) => {
    expect(warningsOf(saying(sentence))).toContain(doubt);
  });
});

describe("the impact", () => {
  it.each([
    ["Impact: No impact for protected circuits; 5 hours for unprotected circuits\nCircuit: FBW-100234", "OUTAGE"],
    ["Impact: No connectivity during the window; no impact on other circuits\nCircuit: FBW-100234", "OUTAGE"],
    [
      ["no impact", "an outage"]
        .map(
          (impact, at) => `<p>Services with ${impact}</p>${htmlTable("Service ID | Product", `FBW-10023${at} | Wave`)}`,
        )
        .join(""),
      "NO-IMPACT",
    ],
    [htmlTable("Connection ID | Consequence", "FBW-100234 | Reduced redundancy"), "REDUCED-REDUNDANCY"],
    ["Impact: Traffic cannot be rerouted for 5 hours\nCircuit: FBW-100234", "OUTAGE"],
    [htmlTable("Service ID | Service Affecting (Y/N)", "FBW-100234 | N"), "NO-IMPACT"],
  ])("%j", (lines, impact) => {
    expect(notice(lines).readings[0]?.circuits[0]?.impact).toBe(impact);
  });
});

describe("one cancelled night of several", () => {
  const nights = (mark) =>
    notice(
      `The first night is no longer needed.\n\n1st Date${mark}\n16 Mar 2027 01:00 to 05:00 UTC\n2nd Date\n17 Mar 2027 01:00 to 05:00 UTC`,
    );

  it("leaves the others when it is marked", () => {
    expect(gist(nights(" - CANCELLED"))).toBe("FW-5521 RE-SCHEDULED | 03-17 01:00..03-17 05:00 | ");
  });

  it("is picked out when it is not", () => {
    expect(gist(nights(""))).toBe("FW-5521 CANCELLED (one night) | 03-16 01:00..03-16 05:00 | ");
  });
});

describe("the windows", () => {
  const TWO = "03-16 01:00..03-16 05:00, 03-17 01:00..03-17 05:00";
  const SPARE = `${NIGHT}, backup 03-18 22:00..03-19 04:00`;
  it.each([
    ["Start: 01:00 UTC 3/16/2027 & 3/17/2027\nEnd: 05:00 UTC 3/16/2027 & 3/17/2027", TWO],
    ["We work daily between 01:00 and 05:00 UTC.\nStart: 16 Mar 2027 01:00 UTC\nEnd: 17 Mar 2027 05:00 UTC", TWO],
    [
      htmlTable("Start Date | 16 March 2027 | End Date | 17 March 2027", "Working hours | 01:00 - 05:00 UTC each day"),
      TWO,
    ],
    ["Window: 16 Mar 2027 01:00 to 16 Mar 2027 05:00 UTC\n17 Mar 2027 01:00 to 17 Mar 2027 05:00 UTC", TWO],
    [
      "Start: 9 Mar 2027 22:00 UTC -> 16 Mar 2027 22:00 UTC\nEnd: 10 Mar 2027 04:00 UTC -> 17 Mar 2027 04:00 UTC",
      NIGHT,
    ],
    [
      "Start: 16 Mar 2027 22:00 UTC (Backup: 18 Mar 2027 22:00 UTC)\nEnd: 17 Mar 2027 04:00 UTC (Backup: 19 Mar 2027 04:00 UTC)",
      SPARE,
    ],
    [
      `Service window: primary\n${TIMES}\n\nService window: backup\nStart: 18 Mar 2027 22:00 UTC\nEnd: 19 Mar 2027 04:00 UTC`,
      SPARE,
    ],
    [`We now expect to finish by 06:00 UTC.\n${TIMES}`, "03-16 22:00..03-17 06:00"],
    ["■作業日時：2027年3月17日(水) 07:00 ～ 13:00 (JST)\n■予備日：2027年3月19日(金) 07:00 ～ 13:00 (JST)", SPARE],
    [
      "Start: 16 Mar 2027 01:00 UTC and 17 Mar 2027 01:00 UTC\nEnd: 16 Mar 2027 05:00 UTC and 17 Mar 2027 05:00 UTC",
      TWO,
    ],
    [
      "Start: 1) 16 Mar 2027 01:00 UTC\n2) 17 Mar 2027 01:00 UTC\nEnd: 1) 16 Mar 2027 05:00 UTC\n2) 17 Mar 2027 05:00 UTC",
      TWO,
    ],
    ["Start: 16 Mar 2027 22:00 UTC\nOriginal end: 17 Mar 2027 02:00 UTC\nNew end: 17 Mar 2027 04:00 UTC", NIGHT],
    ["Start: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 02:00 UTC (revised to 04:00 UTC)", NIGHT],
    ["Windows (UTC):\n#1  Tue 16/03 22:00 > Wed 17/03 04:00\n#2  Thu 18/03 22:00 > Fri 19/03 04:00  (spare)", SPARE],
    [`${TIMES}\n\nIn case of bad weather, the work will be done on 18 March 2027.`, SPARE],
    ["Location: Phoenix, AZ\nWindow: 16 Mar 2027 15:00 - 21:00 MST", NIGHT],
    ["Début: 2027-03-16 18 h 00 HAE\nFin: 2027-03-17 00 h 00 HAE", NIGHT],
    ["Tanggal: 17 Maret 2027\nWaktu: 05.00 - 11.00 WIB", NIGHT],
    ["Start: 16. 3. 2027 23:00 CET\nEnd: 17. 3. 2027 5:00 CET", NIGHT],
    ["Window: 17 March 2027 02:00 AM to 08:00 AM UAE time", NIGHT],
    ["开始时间：2027年3月17日 06时00分（北京时间）\n结束时间：2027年3月17日 12时00分（北京时间）", NIGHT],
    [`${TIMES}\n\nPlease note that the end time has been changed to 06:00 UTC.`, "03-16 22:00..03-17 06:00"],
    ["Window: 17 Mar 2027 03:30 - 09:30 GMT+5.5", NIGHT],
    ["Début: mardi 16 mars 2027 à 23h CET\nFin: mercredi 17 mars 2027 à 5h CET", NIGHT],
    ["Ventana: 16 de marzo de 2027, 17:00 - 23:00 (hora Colombia)", NIGHT],
    ["Дата и время: 17 марта 2027 г. с 01:00 до 07:00 МСК", NIGHT],
    [`${TIMES}\n\nIf it cannot be finished, 18 March 2027 is held in reserve.`, SPARE],
    ["After the fault at 06:12 UTC, we will work tonight between 22:00 and 04:00 UTC.", "03-01 22:00..03-02 04:00"],
    ["Fra: 16.03.2027 kl. 23:00\nTil: 17.03.2027 kl. 05:00\nTidssone: CET", NIGHT],
    ["Plan A: 16 Mar 2027 22:00 - 04:00 UTC\nPlan B: 18 Mar 2027 22:00 - 04:00 UTC", SPARE],
    ["Начало работ: 17.03.2027 01:00 (МСК)\nОкончание работ: 17.03.2027 07:00 (МСК)", NIGHT],
    ["Data rozpoczęcia: 16.03.2027 23:00 CET\nData zakończenia: 17.03.2027 05:00 CET", NIGHT],
  ])("%j", (lines, windows) => {
    expect(notice(lines).readings[0]?.windows.map(windowText).join(", ")).toBe(windows);
  });
});

describe("the circuit", () => {
  it.each([
    "Affected CIs: FBW-100234",
    "Circuit Ref. No.: FBW-100234",
    "Prestations concernées :\n- FBW-100234",
    htmlTable("ASID | Address", "FBW-100234 | 12 Queen St"),
    "Vendor circuit ID: VND/99/120\nYour circuit ID: FBW-100234",
    "Enlaces afectados: FBW-100234",
    "Circuit,Product,Impact\nFBW-100234,Wave,Outage",
    htmlTable("Vertragsnummer | Produkt | Standort", "FBW-100234 | Ethernet | Köln"),
    "Affected instances: FBW-100234",
    "회선번호: FBW-100234",
    "Items in your account that may be impacted:\nFBW-100234",
    "We will carry out maintenance (ref. 41207) on FBW-100234 next week.",
    "Berörda förbindelser: FBW-100234",
    "Затронутые услуги: FBW-100234",
    "■対象回線：FBW-100234",
    "The following will lose service:\nFBW-100234",
    htmlTable("Sr. No | CR No | Down Time | LSI", "1 | CRQ004471 | 180 Mins | FBW-100234"),
  ])("%j", (lines) => {
    expect(notice(lines).readings[0]?.circuits.map(({ id }) => id)).toEqual(["FBW-100234"]);
  });
});

describe("the ticket", () => {
  it.each([
    ["Maintenance", htmlTable("TRACKING ID:<br>7KQ2-9TZ | TYPE:<br>Maintenance"), "7KQ2-9TZ"],
    ["Onderhoud", "Wijzigingsnummer: W2703 0412", "W2703 0412"],
    ["Maintenance FW-CHG-2291", TIMES, "FW-CHG-2291"],
  ])("%j, %j", (subject, lines, id) => {
    expect(read(subject, lines).readings[0]?.maintenanceId).toBe(id);
  });
});

describe("a mail", () => {
  it.each([
    ["Segment 4 shunt fault - revised plan of work", TIMES, "review"],
    ["Planlı Çalışma Bildirimi", TIMES, "review"],
    ["Change Control Notification", TIMES, "review"],
    ["Power shutdown notice", TIMES, "review"],
    ["Tiedote", `${TIMES}\nCircuit: FBW-100234`, "review"],
    ["Installation appointment confirmed", `${TIMES}\nCircuit: FBW-100234`, "ignored"],
    ["Monthly service report", `Planned maintenance:\n${TIMES}`, "ignored"],
    ["Please confirm your maintenance contacts", "Check them by 31 March 2027.", "ignored"],
    ["Einladung: Kundentag", `Wir sprechen mit Ihnen über Wartung und Sicherheit.\n${TIMES}`, "ignored"],
    ["회선 작업 공지", TIMES, "review"],
    ["Planerat arbete", TIMES, "review"],
    ["Powiadomienie o pracach planowych", TIMES, "review"],
    ["네트워크 점검 안내", TIMES, "review"],
    ["Emergency repair in progress", "The fibre is cut. ETR 2027-03-01 15:00 UTC.", "ignored"],
    ["Your maintenance agreement expires soon", "It ends on 31 March 2027.", "ignored"],
    ["Site access request approved", `Purpose: Maintenance\n${TIMES}`, "ignored"],
  ])("headed %j", (subject, lines, outcome) => {
    expect(notice(lines, subject).outcome).toBe(outcome);
  });
});

it("ignores an invitation to a talk about maintenance", () => {
  expect(read("Say goodbye to maintenance windows", `Join us for a live demo.\n${TIMES}`).outcome).toBe("ignored");
});

it("needs no end to close the work of a carrier that never gives one", () => {
  const text = "Netflix (AS2906) has completed the scheduled maintenance in Leeds, at 2027-02-28 18:00:00+00:00 UTC.";
  expect(read("Maintenance complete", text).outcome).toBe("parsed");
});

it("takes a second window that a known carrier adds under labels of its own", () => {
  const { readings } = read(
    "HGC Maintenance Work TIC0001",
    ["Maintenance Window", "Second window"]
      .map((label, at) => `${label} start: ${16 + at} Mar 2027 01:00 UTC\n${label} end: ${16 + at} Mar 2027 05:00 UTC`)
      .join("\n"),
  );
  expect(readings[0]?.windows.map(windowText)).toEqual(["03-16 01:00..03-16 05:00", "03-17 01:00..03-17 05:00"]);
});

it("ignores a mail that only promises no maintenance", () => {
  const text = "We are staffed from 26 March 2027 00:00 to 29 March 2027 23:59 UTC. No planned maintenance is due.";
  expect(read("Holiday support", text).outcome).toBe("ignored");
});

describe("news of a part of the work", () => {
  const BACKUP = "Backup date: 18 Mar 2027 22:00 - 04:00 UTC";
  it.each([
    [
      "Maintenance",
      "2027-03-01 08:00 GMT - The primary night has been cancelled. The work will be done on the alternate night.",
    ],
    ["Maintenance", "2027-03-01 08:00 GMT - The work was not completed tonight. The alternate night will be used."],
    ["END OF WINDOW NOTIFICATION ZAYO TTN-0001", "The work was not completed and the backup date will be used."],
  ])("%j, %j calls up the backup night", (subject, line) => {
    expect(gist(notice(`${line}\n\n${TIMES}\n${BACKUP}`, subject))).toContain(
      "RE-SCHEDULED | 03-18 22:00..03-19 04:00 |",
    );
  });

  it("is a doubt when it is about one circuit, or rows differ in status", () => {
    expect(warningsOf(saying("The work is cancelled for that circuit only."))).toContain("only some circuits");
    const rows = htmlTable(
      "Circuit ID | Impact | Status",
      "FBW-1001 | Outage | Completed",
      "FBW-1002 | Outage | Scheduled",
    );
    expect(warningsOf(notice(rows))).toContain("some rows still planned");
  });

  it("is one night's when Lumen's newest update ends a window", () => {
    const text = `Lumen intends to carry out maintenance.\n\nUpdates:\n2027-03-17 04:00:00 GMT - The scheduled maintenance window 3001-1 has ended.\n\n${TIMES}\n\nCircuit ID | Impact Type | Status\n440701 | Outage | Not Completed`;
    expect(read("Scheduled Maintenance #: 3001", text).readings[0]?.oneWindowOnly).toBe(true);
  });
});
