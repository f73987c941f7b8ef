import { describe, expect, it } from "vitest";
import { at, read, warningsOf, windowText } from "../engine/support.js";

function windowsOf(times, more = {}) {
  const result = read("Planned maintenance", `Ticket: FW-20417\n${times}\n\nCircuit: FBW-100234\nImpact: outage`, more);
  return { windows: result.readings[0]?.windows.map(windowText).join(", "), warnings: warningsOf(result) };
}

const NIGHT = "03-16 22:00..03-17 04:00";

describe("one night, however it is written", () => {
  it.each([
    "Start: 2027-03-16 22:00 UTC\nEnd: 2027-03-17 04:00 UTC",
    "Window | From (CET) | To (CET)\n1 | 2027-03-16 23:00 | 2027-03-17 05:00",
    "Date | Begin | End | TZ\n03/16/27 | 1800 | 2400 | EDT",
    "Day | From hour | To hour | Time reference\n16/03/2027 | 23:00 | 05:00 | CET",
    "Initial date and hour: 16-03-2027 19:00 (GMT-3)\nFinal date and hour: 17-03-2027 01:00 (GMT-3)",
    "\nWindow Start End Time Zone\nPrimary 03/16/2027 18:00 03/17/2027 00:00 US/Eastern",
    "\n           Date          UTC\nStart      16/03/2027    22:00\nEnd        17/03/2027    04:00",
    "Location\tNew York\nRevised window (GMT)\t2027-03-16 22:00 GMT to 2027-03-17 04:00 GMT",
    "From: 16/03/2027 h. 23.00\nTo: 17/03/2027 h. 05.00\nAll times are Milan local time.",
    "Window: 17.3.2027 00.00 - 17.3.2027 06.00 (Finnish time)",
    "Start: 16/03/2027 22:00 GMT, lasting six hours.\nBack-out:\nIf tests are not completed by 01:00 we roll back.",
    "Window: 16/03/2027 16:00 to 22:00\n\nTime zone\tMexico City (UTC-6)\nService reference\tFBW-1107-0044",
    "From date UTC: 2027-03-16 22:00\nTo date UTC: 2027-03-17 04:00",
    "Start | End | Time zone\n3/16/2027 | 6:00 PM | 3/17/2027 | 12:00 AM | Eastern",
    "Start: 2027-03-16T22:00:00Z\nEnd: 2027-03-17T04:00:00Z",
    "Start: 2027-03-16T23:00:00+01:00\nEnd: 2027-03-17T05:00:00+01:00",
    "Start: 2027-03-16T18:00-04:00\nEnd: 2027-03-17T00:00-04:00",
    "Start: 2027-03-16T22:00:00.000+0000\nEnd: 2027-03-17T04:00:00.000+0000",
    "Start: 20270316T220000Z\nEnd: 20270317T040000Z",
    "Start: 2027-Mar-16 22:00 UTC\nEnd: 2027-Mar-17 04:00 UTC",
    "Start: 16-MAR-27 22:00 GMT\nEnd: 17-MAR-27 04:00 GMT",
    "Start: 16MAR2027 2200Z\nEnd: 17MAR2027 0400Z",
    "Start: 16/Mar/2027 22:00 UTC\nEnd: 17/Mar/2027 04:00 UTC",
    "Start: Tue, 16 Mar 2027 18:00:00 -0400\nEnd: Wed, 17 Mar 2027 00:00:00 -0400",
    "Start: Tue Mar 16 22:00:00 UTC 2027\nEnd: Wed Mar 17 04:00:00 UTC 2027",
    "Start: Tuesday, March 16th, 2027 at 6:00 PM EDT\nEnd: Wednesday, March 17th, 2027 at 12:00 AM EDT",
    "Start: 3/16/2027 5:00:00 PM Central Time\nEnd: 3/16/2027 11:00:00 PM Central Time",
    "Start: 03-16-2027 15:00 Pacific\nEnd: 03-16-2027 21:00 Pacific",
    "Start: 17/03/2027 09:00 AEDT\nEnd: 17/03/2027 15:00 AEDT",
    "Start: 17/03/2027 01:00 (GMT+3)\nEnd: 17/03/2027 07:00 (GMT+3)",
    "Start: 17.03.2027 03:30 UTC+05:30\nEnd: 17.03.2027 09:30 UTC+05:30",
    "Start: 16/03/2027 19:00 (UTC-3)\nEnd: 17/03/2027 01:00 (UTC-3)",
    "Start: 16/03/2027 19:00 GMT -03:00\nEnd: 17/03/2027 01:00 GMT -03:00",
    "Start: 2027-03-16 23:00 Europe/Amsterdam\nEnd: 2027-03-17 05:00 Europe/Amsterdam",
    "Start: 2027-03-16 23:00 CET (22:00 UTC)\nEnd: 2027-03-17 05:00 CET (04:00 UTC)",
    "Start: 17 March 2027 06:00 SGT / 16 March 2027 22:00 UTC\nEnd: 17 March 2027 12:00 SGT / 17 March 2027 04:00 UTC",
    "Start (UTC): 16 March 2027 22:00\nEnd (UTC): 17 March 2027 04:00",
    "Start (local): 16/03/2027 23:00\nStart (UTC): 16/03/2027 22:00\nEnd (local): 17/03/2027 05:00\nEnd (UTC): 17/03/2027 04:00",
    "Start: 16/03/2027 23:00\nEnd: 17/03/2027 05:00\nTime zone: Europe/Paris",
    "Start: 16/03/2027 23:00\nEnd: 17/03/2027 05:00\nTimezone: (UTC+01:00) Amsterdam, Berlin, Rome",
    "Start: 16/03/2027 23:00\nEnd: 17/03/2027 05:00\n\nAll times are CET.",
    "Start: 16/03/2027 22:00\nEnd: 17/03/2027 04:00\n\nPlease note that dates and times are given in UTC.",
    "Start: 16/03/2027 22:00\nEnd: 17/03/2027 04:00\n(times in UTC)",
    "Start: 16/03/2027 23:00 local time\nEnd: 17/03/2027 05:00 local time\nLocation: Frankfurt, Germany",
    "Start date: 16/03/2027\nStart time: 22:00 UTC\nEnd date: 17/03/2027\nEnd time: 04:00 UTC",
    "Start date: 16/03/2027\nEnd date: 17/03/2027\nStart time: 22:00 UTC\nEnd time: 04:00 UTC",
    "Date: 16 March 2027\nStart time: 22:00 UTC\nEnd time: 04:00 UTC",
    "Date: 16 March 2027\nTime: 22:00 - 04:00 UTC",
    "Time: 22:00 - 04:00 UTC\nDate: 16 March 2027",
    "Date: Tuesday 16 March\nTime: 10pm - 4am GMT",
    "Date: 16 March 2027\nTime: 2200-0400 UTC",
    "Date: 16 March 2027\nTime: 2200 hrs to 0400 hrs (GMT)",
    "Date: March 16, 2027\nTime: 6:00 p.m. to midnight ET",
    "Date: 16-17 March 2027\nTime: 22:00 - 04:00 UTC",
    "From: 16 Mar 2027 22:00 UTC\nTo: 17 Mar 2027 04:00 UTC",
    "Window: 16 March 2027 22:00 UTC to 17 March 2027 04:00 UTC",
    "Window: 16 Mar 2027, 22:00 – 04:00 (+1 day) UTC",
    "Window: 16 Mar 2027 22:00 UTC - 04:00 UTC (next day)",
    "Window: 22:00 UTC on 16 March to 04:00 UTC on 17 March 2027",
    "Window: Mar 16, 22:00 - Mar 17, 04:00 UTC",
    "Window: 2027/03/17 07:00 ～ 13:00 JST",
    "Window: 2027年3月17日(水) 07:00～13:00 (JST)",
    "Window: 2027-03-16 22:00 -> 2027-03-17 04:00 (UTC)",
    "Window: 2027-03-16T22:00Z/2027-03-17T04:00Z",
    "Window: 16 March 2027 23:00-05:00 CET (22:00-04:00 UTC)",
    "Window: UTC 2027-03-16 22:00 - 2027-03-17 04:00",
    "When: Tue 16/03 22:00 - Wed 17/03 04:00 UTC",
    "Start: 16 March 2027 22:00 UTC\nDuration: 6 hours",
    "Window: 16 March 2027 22:00-04:00 UTC\n\nOur desk is open 08:00-18:00 CET. It is closed on 26 March 2027.",
    "Date: 3/16/27\nTime: 6:00p - 12:00a ET",
    "Start (GMT): 16/03/2027 2200\nEnd (GMT): 17/03/2027 0400",
    "Window (UTC): 16.03.2027 22.00 - 04.00",
    "Start: 16 March 2027\n10:00 PM UTC\nEnd: 17 March 2027\n4:00 AM UTC",
    "Start: March 16, 2027 6:00 PM (UTC-05:00) Eastern Time (US & Canada)\nEnd: March 17, 2027 12:00 AM (UTC-05:00) Eastern Time (US & Canada)",
    "Start: 17/03/2027 09:00\nEnd: 17/03/2027 15:00\nTime zone: (UTC+10:00) Sydney, Melbourne",
    "New UPS battery backup\nStart: 16 March 2027 22:00 UTC\nEnd: 17 March 2027 04:00 UTC",
    "Date: 16 March 2027\nStart: 22:00 UTC\nDuration: 06:00",
    "When: Tuesday night (16/03), between 22:00 and 04:00 UTC",
    "Start: 16/03/2027 22:00\nEnd: 17/03/2027 04:00\nTime zone: UK local",
    "Start: 16/03/2027 23:00 local time\nEnd: 17/03/2027 05:00 local time\nLocation: Netherlands",
    "start_time=2027-03-16T22:00:00Z\nend_time=2027-03-17T04:00:00Z",
    "Start: 17 March 2027 12:00 midnight EET\nEnd: 17 March 2027 6:00 AM EET",
    "On 17 March 2027 we work between 00:00 and 06:00 EET (2027-03-16 22:00 - 2027-03-17 04:00 UTC).",
    "We start on 16 March 2027 at 22:00 UTC. The window is 6 hours; downtime is 15 minutes.",
    "Start: 16 March 2027 22:00 UTC\nWindow length (minutes): 360",
    "Start: 16 March 2027 22:00 UTC\nEnd: 17 March 2027 04:00 UTC\nOutage duration: 20 minutes",
    "Start: 16 March 2027 22:00 UTC\nEnd: 17 March 2027 04:00 UTC\nOutage start: 17 March 2027 01:00 UTC\nOutage end: 17 March 2027 01:30 UTC",
    "Notice date: 1 March 2027 08:15 UTC\nStart: 16 March 2027 22:00 UTC\nEnd: 17 March 2027 04:00 UTC",
    "Beginn: 16.03.2027, 23:00 Uhr MEZ\nEnde: 17.03.2027, 05:00 Uhr MEZ",
    "Début : mardi 16 mars 2027 à 23h00 (heure de Paris)\nFin : mercredi 17 mars 2027 à 05h00 (heure de Paris)",
    "Inicio: 16 de marzo de 2027 a las 23:00 CET\nFin: 17 de marzo de 2027 a las 05:00 CET",
    "Início: 16/03/2027 às 19h00 (horário de Brasília)\nTérmino: 17/03/2027 às 01h00 (horário de Brasília)",
    "Our engineers will be on site from 22:00 UTC on Tuesday 16 March until 04:00 UTC on Wednesday 17 March.",
    "The work takes place on 16 March 2027 between 22:00 and 04:00 UTC.",
    "The work will start at 22:00 UTC on 16 March 2027 and is expected to finish by 04:00 UTC on 17 March 2027.",
    "The work will begin on 16 March 2027 at 22:00 UTC. It will end at 04:00 UTC the following morning.",
    "The work starts on 16 March 2027 at 22:00 UTC and will last 6 hours.",
    "We have booked a six-hour window starting 16 March 2027 at 22:00 UTC.",
    "We will work during the night of 16 to 17 March 2027, from 23:00 to 05:00 CET.",
    "We will work on the night of Tuesday 16 March into Wednesday 17 March, between 10 pm and 4 am UK time.",
    "The work is on 16 March 2027, 22:00-04:00 UTC. Our desk is open Mon-Fri 08:00-18:00 CET.",
  ])("%j", (times) => {
    expect(windowsOf(times)).toEqual({ windows: NIGHT, warnings: "" });
  });
});

describe("several nights", () => {
  const TWO = `${NIGHT}, 03-17 22:00..03-18 04:00`;
  const WITH_BACKUP = `${NIGHT}, backup 03-23 22:00..03-24 04:00`;
  it.each([
    ["Night 1: 16 Mar 2027 22:00 - 17 Mar 2027 04:00 UTC\nNight 2: 17 Mar 2027 22:00 - 18 Mar 2027 04:00 UTC", TWO],
    ["Windows (UTC):\n1) 2027-03-16 22:00 to 2027-03-17 04:00\n2) 2027-03-17 22:00 to 2027-03-18 04:00", TWO],
    [
      "Window 1\nStart: 16/03/2027 22:00 UTC\nEnd: 17/03/2027 04:00 UTC\n\nWindow 2\nStart: 17/03/2027 22:00 UTC\nEnd: 18/03/2027 04:00 UTC",
      TWO,
    ],
    ["Phase 1 (no impact): 16 Mar 2027 22:00 - 04:00 UTC\nPhase 2 (outage): 17 Mar 2027 22:00 - 04:00 UTC", TWO],
    ["Night 1: 15 Mar 2027 22:00 - 04:00 UTC - Cancelled\nNight 2: 16 Mar 2027 22:00 - 04:00 UTC", NIGHT],
    [
      "Period: 16 Mar 2027 22:00 - 24 Mar 2027 04:00 UTC\nPrimary: 16 Mar 2027 22:00 - 04:00 UTC\nBackup: 23 Mar 2027 22:00 - 04:00 UTC",
      WITH_BACKUP,
    ],
    [
      "Window: 16 Mar 2027 22:00 - 04:00 UTC\n\nIf we can't complete it, we'll try again on 23 March at the same times.",
      WITH_BACKUP,
    ],
    ["Primary: 16 Mar 2027 22:00 - 04:00 UTC\nSecondary: 23 Mar 2027 22:00 - 04:00 UTC", WITH_BACKUP],
    ["Dates: 16 and 17 March 2027\nTime: 22:00 - 04:00 UTC each night", TWO],
    ["Dates: 16/03/2027, 17/03/2027\nTime: 22:00 - 04:00 UTC", TWO],
    ["Time: 22:00 - 04:00 UTC on each of these nights:\n- Tuesday 16 March 2027\n- Wednesday 17 March 2027", TWO],
    ["Dates:\n16 March 2027\n17 March 2027\nTime: 22:00 - 04:00 UTC", TWO],
    ["The work runs on March 16 and March 17, 2027, from 22:00 to 04:00 UTC.", TWO],
    ["The first night is 16 March 22:00-04:00 UTC. The second night is 17 March 22:00-04:00 UTC.", TWO],
    [
      "Period: 16 March 2027 22:00 UTC - 18 March 2027 04:00 UTC\nNight 1: 16 March 22:00 - 04:00 UTC\nNight 2: 17 March 22:00 - 04:00 UTC",
      TWO,
    ],
    [
      "Window: nightly from 16 to 18 March 2027, 01:00-03:00 UTC",
      "03-16 01:00..03-16 03:00, 03-17 01:00..03-17 03:00, 03-18 01:00..03-18 03:00",
    ],
    [
      "Start: 16 Mar 2027 01:00 UTC\nEnd: 17 Mar 2027 03:00 UTC\nDays recurring: 2",
      "03-16 01:00..03-16 03:00, 03-17 01:00..03-17 03:00",
    ],
    ["Window: 16 March 2027 01:00-02:00 and 04:00-05:00 UTC", "03-16 01:00..03-16 02:00, 03-16 04:00..03-16 05:00"],
    ["Primary window: 16 Mar 2027 22:00 - 04:00 UTC\nBackup window: 23 Mar 2027 22:00 - 04:00 UTC", WITH_BACKUP],
    [
      "Start: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC\n\nContingency window\nStart: 23 Mar 2027 22:00 UTC\nEnd: 24 Mar 2027 04:00 UTC",
      WITH_BACKUP,
    ],
    [
      "Start: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC\nAlternate start: 23 Mar 2027 22:00 UTC\nAlternate end: 24 Mar 2027 04:00 UTC",
      WITH_BACKUP,
    ],
    ["Windows:\n16 Mar 2027 22:00 - 04:00 UTC (primary)\n23 Mar 2027 22:00 - 04:00 UTC (backup)", WITH_BACKUP],
    [
      "Windows:\n16 Mar 2027 22:00 - 04:00 UTC\n23 Mar 2027 22:00 - 04:00 UTC (reserve, only used if the first night fails)",
      WITH_BACKUP,
    ],
    ["Window: 16 Mar 2027 22:00 - 04:00 UTC\nBackup date: 23 Mar 2027 (same hours)", WITH_BACKUP],
    ["Date: 16 Mar 2027\nRain date: 23 Mar 2027\nTime: 22:00 - 04:00 UTC", WITH_BACKUP],
    [
      "Window: 16 Mar 2027 22:00 - 04:00 UTC\n\nShould the work not be finished, we will continue on 23 March 2027 from 22:00 to 04:00 UTC.",
      WITH_BACKUP,
    ],
    [
      "Window: 16 Mar 2027 22:00 - 04:00 UTC\n\nIn case of bad weather the work moves to 23 March 2027 at the same time.",
      WITH_BACKUP,
    ],
    [
      "We will work on 16 March from 22:00 to 04:00 UTC, with 23 March 22:00 to 04:00 UTC held as a backup.",
      WITH_BACKUP,
    ],
    ["Termin: 16.03.2027 23:00 - 05:00 Uhr MEZ\nErsatztermin: 23.03.2027 23:00 - 05:00 Uhr MEZ", WITH_BACKUP],
  ])("%j", (times, windows) => {
    expect(windowsOf(times)).toEqual({ windows, warnings: "" });
  });
});

describe("times that were replaced", () => {
  it.each([
    "Old window: 9 Mar 2027 22:00 - 04:00 UTC\nNew window: 16 Mar 2027 22:00 - 04:00 UTC",
    "Window: 16 Mar 2027 22:00 - 04:00 UTC\nPrevious window: 9 Mar 2027 22:00 - 04:00 UTC",
    "Was: 9 Mar 2027 22:00 - 04:00 UTC\nNow: 16 Mar 2027 22:00 - 04:00 UTC",
    "Original start: 9 Mar 2027 22:00 UTC\nOriginal end: 10 Mar 2027 04:00 UTC\nRevised start: 16 Mar 2027 22:00 UTC\nRevised end: 17 Mar 2027 04:00 UTC",
    "Start: 16 Mar 2027 22:00 UTC (was 9 Mar 2027 22:00 UTC)\nEnd: 17 Mar 2027 04:00 UTC (was 10 Mar 2027 04:00 UTC)",
    "Previously scheduled:\nStart: 9 Mar 2027 22:00 UTC\nEnd: 10 Mar 2027 04:00 UTC\n\nRescheduled to:\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC",
    "The work planned for 9 March 22:00-04:00 UTC has been moved to 16 March 22:00-04:00 UTC.",
    "The work has been rescheduled from 9 March 22:00-04:00 UTC to 16 March 22:00-04:00 UTC.",
    "The work will now take place on 16 March 22:00-04:00 UTC instead of 9 March 22:00-04:00 UTC.",
    "The work has been moved from 9 March to 16 March 2027, 22:00-04:00 UTC.",
    "Window: 16 Mar 2027 22:00 - 04:00 UTC\n\nThis work was originally planned for 9 March 2027.",
  ])("%j", (times) => {
    expect(windowsOf(times)).toEqual({ windows: NIGHT, warnings: "" });
  });
});

describe("the calendar", () => {
  it("carries a missing year over New Year", () => {
    const { windows } = windowsOf("Window: 31 Dec 22:00 - 1 Jan 04:00 UTC", { sentAt: at("2027-12-20T09:00") });
    expect(windows).toBe("12-31 22:00..2028-01-01 04:00");
  });

  it("follows daylight saving through the night on which the clocks change", () => {
    expect(windowsOf("Window: March 14, 2027 00:00 - 06:00 ET").windows).toBe("03-14 05:00..03-14 10:00");
  });

  it.each([
    ["the weekday", "Window: Monday 05/04/2027 01:00-03:00 UTC", "04-05"],
    ["the weekday", "Window: Tuesday 05/04/2027 01:00-03:00 UTC", "05-04"],
    ["a stated format", "Window: 05/04/2027 01:00-03:00 UTC (mm/dd/yyyy)", "05-04"],
    ["another date", "Issued: 02/27/2027\nWindow: 05/04/2027 01:00-03:00 UTC", "05-04"],
    ["the mail's date", "Window: 03/10/2027 01:00-03:00 UTC", "03-10"],
    ["the mail's date", "Window: 10/03/2027 01:00-03:00 UTC", "03-10"],
  ])("settles day and month by %s: %j", (_, times, day) => {
    expect(windowsOf(times)).toEqual({ windows: `${day} 01:00..${day} 03:00`, warnings: "" });
  });
});

describe("never wrong in silence", () => {
  it("compares the subject's date with the windows", () => {
    const times = "Window: 16 March 2027 22:00-04:00 UTC";
    expect(windowsOf(times, { subject: "Maintenance on 23-MAR-2027" }).warnings).toMatch(
      /names a day on which no window falls/,
    );
    expect(windowsOf(times, { subject: "Maintenance on 17-MAR-2027" }).warnings).toBe("");
  });

  it.each([
    ["Window: 05/04/2027 01:00-03:00 UTC", /day-first or month-first/],
    ["Window: 16 March 2027 01:00-03:00", /no zone/],
    ["Backup window: 16 March 2027 01:00-03:00 UTC", /Only a backup/],
    ["We will work tomorrow from 01:00 to 03:00 UTC.", /counted from the mail's date/],
    [
      "Start: 9 Mar 2027 22:00 UTC 16 Mar 2027 22:00 UTC\nEnd: 10 Mar 2027 04:00 UTC 17 Mar 2027 04:00 UTC",
      /struck out/,
    ],
    ["Window: 16 March 2027 01:00-03:00 UTC\nOutage: 18 March 2027 01:00-02:00 UTC", /outside the windows/],
    ["Window: 16 March 2027 01:00-03:00 IST", /IST has several meanings/],
    ["Window: 16 March 2027 01:00-03:00 CST", /CST has several meanings/],
    ["Window: 16 March 2027 01:00-03:00 XQT", /zone/],
    ["Window: 16 June 2027 01:00-03:00 EST", /EST is not in force/],
    ["Window: 16 March 2027 01:00-03:00 local time", /no known place/],
    ["Window: 14 March 2027 02:30-05:00 ET", /clocks change/],
    ["Window: Friday 16 March 2027 01:00-03:00 UTC", /weekday/],
    ["Window: 31 April 2027 01:00-03:00 UTC", /not a date/],
    ["Start: 17 March 2027 01:00 UTC\nEnd: 16 March 2027 03:00 UTC", /ends before it starts/],
    ["Start: 16 March 2027 01:00 UTC\nEnd: 16 March 2028 03:00 UTC", /lasts 366 days/],
    ["Window: 16 March 2026 01:00-03:00 UTC", /before the notice was sent/],
    ["Window: 16 March 2029 01:00-03:00 UTC", /after the notice was sent/],
    ["Start: 16 March 2027 01:00 UTC", /no end/],
    ["Date: 16 March 2027", /no time of day/],
    ["Local: 16 March 2027 01:00-03:00 CET\nUTC: 16 March 2027 05:00-07:00", /not the same time/],
    ["Window: 16 March 2027 01:00-03:00 CET (05:00-07:00 UTC)", /differ/],
    [
      "Window: 16 March 2027 01:00-03:00 UTC\n\nOur crew expects to be at work on 18 March 2027 from 01:00 to 03:00 UTC.",
      /outside the windows/,
    ],
  ])("%j", (times, warning) => {
    expect(windowsOf(times).warnings).toMatch(warning);
  });
});

describe("hours that are not the work's", () => {
  it.each([
    "Duty manager: +44 20 7946 0100 (07:00 - 22:00 daily)",
    "Our standard maintenance hours are 00:00 to 06:00.",
  ])("%j makes no window of a date", (words) => {
    expect(windowsOf(`Date: 16 March 2027\n\n${words}`).windows).not.toMatch(/07:00|06:00/);
  });
});

describe("a backup night", () => {
  it.each([
    "Should the parts be late, our fallback is 18 March 2027 22:00 to 04:00 UTC.",
    "Alternate ... 18/03/2027 22:00 - 19/03/2027 04:00 UTC",
  ])("is read from %j", (words) => {
    expect(windowsOf(`Window: 16 March 2027 22:00 to 04:00 UTC\n${words}`).windows).toBe(
      `${NIGHT}, backup 03-18 22:00..03-19 04:00`,
    );
  });
});
