import { describe, expect, it } from "vitest";
import { read } from "./support.js";

const OTHER_MAIL = [
  [
    "Invoice 2027-00412",
    "Invoice number: 2027-00412\nCircuit: FBW-100234\nPeriod: 01/03/2027 - 31/03/2027\nMaintenance fee: 120.00",
  ],
  ["Your maintenance contract is due for renewal", "Contract: MC-4410\nStart: 1 April 2027\nEnd: 31 March 2028"],
  [
    "Outage on FBW-100234 [INC0044120]",
    "Ticket: INC0044120\nStart: 1 Mar 2027 06:10 UTC\nWe are investigating. This is not related to planned maintenance.",
  ],
  [
    "Incident INC0044120 resolved",
    "Ticket: INC0044120\nStart: 1 Mar 2027 06:10 UTC\nEnd: 1 Mar 2027 07:40 UTC\nCircuit: FBW-100234\nA card failed. We will schedule maintenance to replace it.",
  ],
  [
    "Ticket 551207 update",
    "Your circuit FBW-100234 went down at 06:10 UTC on 1 March 2027. Our engineers found a fibre cut and are working on the repair.",
  ],
  [
    "Service alert 551207",
    "Unplanned outage\nTicket: 551207\nStart: 1 Mar 2027 06:10 UTC\nEnd: 1 Mar 2027 07:40 UTC\nCircuit: FBW-100234\nCause: power failure",
  ],
  [
    "RFO for the maintenance of 20 February",
    "Ticket: FW-1021\nStart: 20 Feb 2027 22:00 UTC\nEnd: 21 Feb 2027 09:00 UTC",
  ],
  [
    "RE: Question about maintenance FW-1021",
    "Hello,\n\nThanks for writing. I have passed your question to our change team.\n\nSupport",
  ],
  [
    "RE: Light levels [Case 00912044]",
    "We checked, and there was no maintenance on 27 February 2027 between 01:00 and 03:00 UTC. Please clean the connector.",
  ],
  [
    "Case 00912044 has been created",
    "We have received your request about the maintenance and will answer within a day.",
  ],
  ["Automatic reply: Maintenance FW-1021", "I am away until 16 March 2027."],
  ["Webinar: maintenance without tears", "Join us on 16 March 2027 from 14:00 to 15:00 UTC."],
  [
    "Your order 7781200 is ready",
    "Circuit: FBW-100234\nThe installation has been completed. Planned maintenance notices will go to this address.",
  ],
  ["Change freeze", "No maintenance is done between 20 March 2027 00:00 UTC and 4 April 2027 00:00 UTC."],
  ["Lunch", "Shall we meet on 16 March 2027 from 12:00 to 13:00 UTC?"],
  ["Spring news from Fibrewick", "We opened a site in Leeds. Our portal now shows maintenance in a calendar."],
  ["Smart Hands order 7781200 completed", "The work has been completed on 1 March 2027, 06:00 - 07:00 UTC."],
  ["Members' meeting", "On 16 March 2027, 09:00 - 16:00 UTC, we discuss the impact of the upgrade."],
  ["", ""],
];

describe("mail that is no notice", () => {
  it.each(OTHER_MAIL)("%j is ignored, whoever sends it", (subject, body) => {
    for (const sender of ["noc@fibrewick.example", "support@zayo.com", "no-reply@equinix.com", "noc@lumen.com"]) {
      expect(read(subject, body, { senders: [sender] })).toMatchObject({
        outcome: "ignored",
        reason: expect.any(String),
        readings: [],
      });
    }
  });
});

describe("a notice that looks like other mail", () => {
  const DETAILS = "Ticket: FW-1021\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC\nCircuit: FBW-100234";
  it.each([
    ["Planned outage", ""],
    ["Emergency maintenance after incident INC0044120", ""],
    ["Service disruption on 16 March", "We will carry out planned maintenance."],
    ["Important information about your service", "Our engineers will replace a line card."],
    ["Maintenance of the billing link", ""],
    ["RE: Maintenance FW-1021", ""],
    ["Outage notification", ""],
    ["Root cause fix: emergency maintenance", ""],
    ["Maintenance cancelled due to the change freeze", ""],
  ])("%j is read", (subject, words) => {
    expect(read(subject, `${words}\n${DETAILS}`).readings).toHaveLength(1);
  });

  it.each([
    ["Switch swap", "Ports will go down on 16 March 2027 between 05:00 and 06:00 UTC."],
    ["Reload of sw3", "We need to reload sw3 on 16 March 2027 at 05:00 UTC. Expect ten minutes of downtime."],
    ["Withdrawn: PW-44711", "This notification is withdrawn."],
    ["RE: TTN-0007712345", "This one has been cancelled.\n\nZayo Global Change Management"],
  ])("%j is read, though it never says maintenance", (subject, body) => {
    expect(read(subject, body).readings).toHaveLength(1);
  });

  it("fails, and is not ignored, when nothing can be read from it", () => {
    expect(read("Planned maintenance", "Please see the attached PDF.")).toMatchObject({
      outcome: "failed",
      reason: expect.stringMatching(/neither a ticket nor a time/),
    });
  });
});
