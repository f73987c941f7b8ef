import { describe, expect, it } from "vitest";
import { impactOf } from "../../../src/parser/engine/circuits/impact.js";
import { htmlTable, read } from "./support.js";

const TIMES = "Start: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";

describe("the ticket", () => {
  it.each([
    ["Maintenance", "Maintenance Reference #: 2027-0316-A", "2027-0316-A"],
    ["Maintenance", "Change Request No. CR 440192", "CR 440192"],
    ["Maintenance", "Fibrewick ticket: [FW#88120]", "FW#88120"],
    ["Maintenance", "Event code: EV27A4", "EV27A4"],
    ["Maintenance", "Tracking ID: 7KQX-2TZ", "7KQX-2TZ"],
    ["Maintenance", "Notification number: 812", "812"],
    ["Maintenance", "MOP ID: 55120", "55120"],
    ["Maintenance", "Customer reference: PO-1200\nSupplier ticket: S-9981\nOur ref: FW-5521", "FW-5521"],
    ["Maintenance", "Account number: 8812007\nRelated incident: INC0099812\nChange: CHG0012001", "CHG0012001"],
    ["Maintenance", "Please quote PW/2027/0311 in all correspondence.", "PW/2027/0311"],
    ["Maintenance", "This replaces ticket FW-1000. The ticket number is FW-1001.", "FW-1001"],
    ["[FW-7741] Maintenance on 16-Mar-2027", "", "FW-7741"],
    ["Maintenance on FBW-100234 (#551207)", "", "551207"],
    ["Maintenance -16-MAR-2027 [5-20099812]", "", "5-20099812"],
    ["100G maintenance at LON2, AS64500 - N2703118", "", "N2703118"],
    ["Planned work 440912: Leeds", "", "440912"],
    ["Maintenance", "Number of window: VM-2027-3310\nHour of reference: Colombia (GMT-5)", "VM-2027-3310"],
    ["Maintenance", "Your maintenance ticket number is FW-27-0615.", "FW-27-0615"],
    ["Maintenance window FWX-MW-88, Leeds", "", "FWX-MW-88"],
  ])("%j, %j", (subject, line, id) => {
    expect(read(subject, `${line}\n${TIMES}\nCircuit: FBW-100234`).readings[0]?.maintenanceId).toBe(id);
  });

  it("is made up, the same for a notice, its cancellation and its move, when there is none", () => {
    const ids = [
      read("Maintenance", "We will work on 16 March 2027 from 22:00 to 04:00 UTC on circuit FBW-100234."),
      read("Maintenance cancelled", "The work that was scheduled for 16 March 2027 at 22:00 UTC has been cancelled."),
      read("Maintenance moved", "Old window: 16 Mar 2027 22:00-04:00 UTC\nNew window: 23 Mar 2027 22:00-04:00 UTC"),
      read("Maintenance", "We will work on 18 March 2027 from 22:00 to 04:00 UTC on circuit FBW-100234."),
    ].map(({ readings }) => readings[0]?.maintenanceId);
    expect(ids.map((id) => id === ids[0])).toEqual([true, true, true, false]);
    expect(ids[0]).toMatch(/^20270316-2200-/);
  });
});

describe("circuits", () => {
  it.each([
    ["Circuit IDs: A-1001; A-1002 and A-1003", ["A-1001", "A-1002", "A-1003"]],
    ["Circuit IDs: FBW-100234 / FBW-100235", ["FBW-100234", "FBW-100235"]],
    ["Circuit IDs: FBW-100234 | FBW-100235", ["FBW-100234", "FBW-100235"]],
    ["Circuit ID(s): 0004417 0004418", ["0004417", "0004418"]],
    ["Affected service: LON AMS EPL 4410021", ["LON AMS EPL 4410021"]],
    ["Affected service: /OGXX/441002/ /FW /", ["/OGXX/441002/ /FW /"]],
    ["Affected service: 10G Wavelength FBW-100234 London to Paris", ["FBW-100234"]],
    ["Affected service: IP Transit (IPT-88120)", ["IPT-88120"]],
    ["Affected service: FBW-100234 (10G, 12 Mill Lane, Leeds LS1 4AB)", ["FBW-100234"]],
    ["Affected service: FBW-100234, 10G, 1200 Main Street", ["FBW-100234"]],
    [
      "Impacted circuits:\n1. FBW-100234 - Leeds\n2. FBW-100235 - York\n\nCall 0113 496 0111",
      ["FBW-100234", "FBW-100235"],
    ],
    ["Impacted circuits:\n- Leeds to York: FBW-100234\n- York to Hull: FBW-100235", ["FBW-100234", "FBW-100235"]],
    [
      "Impacted circuits:\nFBW-100234\n  A end: Leeds\n  Z end: York\nFBW-100235\n  A end: York\n  Z end: Hull",
      ["FBW-100234", "FBW-100235"],
    ],
    ["Circuit 1: FBW-100234\nCircuit 2: FBW-100235", ["FBW-100234", "FBW-100235"]],
    ["Circuit ID: ►FBW-100234", ["FBW-100234"]],
    ["Affected circuits:\n- FBW-100234\nQuestions? Mention MAINT-2291.", ["FBW-100234"]],
    ["Affected:\n- Ethernet line, ID 4410022, Zurich", ["4410022"]],
    ["Outage: WL-1001, WL-1002\nNo impact: WL-1003", ["WL-1001", "WL-1002", "WL-1003"]],
    ["Services at risk:\nWL-1001\n\nImpacted services (outage):\nWL-1002", ["WL-1001", "WL-1002"]],
    ["Services: 1) WL-1001 2) WL-1002", ["WL-1001", "WL-1002"]],
    ["The following sessions will flap:\nIPv4: 192.0.2.10\nIPv6: 2001:db8::10", ["192.0.2.10", "2001:db8::10"]],
    ["Protected: WL-1001\nUnprotected: WL-1002", ["WL-1001", "WL-1002"]],
    ["Circuit ID: FBW-LDS-YRK-A", ["FBW-LDS-YRK-A"]],
    ["Circuit ID: FBW-100234\nCircuit ID: fbw-100234", ["FBW-100234"]],
    ["Service: Dark fibre\nService number: 77120034", ["77120034"]],
    ["Services affected: all services in Leeds", []],
    [
      "Your connections that are affected are FBW-100234, FBW-100235 and FBW-100236.",
      ["FBW-100234", "FBW-100235", "FBW-100236"],
    ],
    ["This affects your 10G wavelength FBW-100234 between Leeds and York.", ["FBW-100234"]],
    ["This will affect FBW-100234 and FBW-100235.", ["FBW-100234", "FBW-100235"]],
    ["Customer service 0113 4960111 is open all night.", []],
  ])("%j", (lines, ids) => {
    expect(
      read("Maintenance", `Ticket: FW-1021\n${TIMES}\n\n${lines}`).readings[0]?.circuits.map(({ id }) => id),
    ).toEqual(ids);
  });

  it.each([
    [["Customer circuit ID|Order|Carrier circuit ID", "mine-1|7001|FBW-100234"], "FBW-100234"],
    [["Service|Service ID|Site", "10G Wave|FBW-100234|Leeds"], "FBW-100234"],
    [["Circuit type|Circuit|Circuit speed", "EPL|FBW-100234|10G"], "FBW-100234"],
    [["#|ID|Product|Impact", "1|FBW-100234|Wave|Down"], "FBW-100234"],
    [["Bearer|Route|Impact", "FBW-100234|Leeds - York|Down"], "FBW-100234"],
    [["Circuit ID", "FBW-100234"], "FBW-100234"],
    [["Circuit|Impact", "FBW-100234|Down"], "FBW-100234"],
  ])("chooses the column in %j", (rows, id) => {
    const { readings } = read(
      "Maintenance",
      `<p>Ticket: FW-1021<br>${TIMES.replace("\n", "<br>")}</p>${htmlTable(...rows)}`,
    );
    expect(readings[0]?.circuits.map((circuit) => circuit.id)).toEqual([id]);
  });

  it("keeps the worst impact and the other names of a circuit that is listed twice", () => {
    const rows = htmlTable("Circuit ID|Your reference|Impact", "FBW-100234|core-a|At risk", "FBW-100234|N/A|Outage");
    expect(read("Maintenance FW-1021", `<p>${TIMES}</p>${rows}`).readings[0]?.circuits).toEqual([
      { id: "FBW-100234", impact: "OUTAGE", aliases: ["core-a"] },
    ]);
  });
});

describe("impact", () => {
  it.each(
    Object.entries({
      "NO-IMPACT": [
        "None",
        "None expected",
        "No impact",
        "Non-service affecting",
        "NSA",
        "No service interruption is expected",
        "Hitless",
        "0 minutes",
        "Services will not be affected",
        "We do not expect any downtime",
        "NO-IMPACT",
        "No",
        "Keine Unterbrechung",
      ],
      "REDUCED-REDUNDANCY": [
        "Loss of redundancy",
        "At risk",
        "Protection lost for 4 hours",
        "No outage, but loss of resilience",
        "Traffic will be re-routed",
        "Simplex",
        "REDUCED-REDUNDANCY",
        "Unprotected",
        "Redundancy will be reduced",
        "One of two paths down; service stays up",
        "Without cut, only loss of protection",
        "Service is not down but at risk",
        "Protected - no outage, running on a single path",
      ],
      DEGRADED: [
        "Degraded",
        "Higher latency",
        "Switch hits of up to 50 ms",
        "Some packet loss",
        "Reduced capacity",
        "No outage, but increased latency",
      ],
      OUTAGE: [
        "Hard down",
        "Up to 30 minutes",
        "2 x 15 min",
        "Service affecting",
        "Loss of service",
        "Brief interruption",
        "Outage of 10 minutes, then at risk",
        "Yes",
        "1 hour 0 minutes",
        "Down; no protection available",
      ],
    }).flatMap(([impact, words]) => words.map((each) => [each, impact])),
  )("%j is %s", (words, impact) => {
    expect(impactOf(words)).toBe(impact);
  });

  it("is unknown for words that name none", () => {
    for (const words of ["See below", "Medium", "", "Your session may stay up"])
      expect(impactOf(words)).toBeUndefined();
  });
});

describe("an unknown carrier's name", () => {
  const carrierOf = (senders, senderName, signature = "") =>
    read("Maintenance", `Ticket: FW-1021\n${TIMES}\n${signature}`, { senders, senderName }).readings[0]?.carrier;

  it("is the same whichever address or route its mail takes", () => {
    expect([
      carrierOf(["noc@fibrewick.example"], "Fibrewick NOC"),
      carrierOf(["no-reply@mail.fibrewick.example"], "Change Desk"),
      carrierOf(["notices@customer.example", "noc@fibrewick.example"], "'Fibrewick' via Notices"),
      carrierOf([], "", "Questions: noc@fibrewick.example"),
    ]).toEqual(Array(4).fill("fibrewick.example"));
  });

  it("differs between two customers of one help desk", () => {
    expect(carrierOf(["support@fibrewick.zendesk.com"], "Support")).not.toBe(
      carrierOf(["support@glasnet.zendesk.com"], "Support"),
    );
  });
});

describe("mail from a status page", () => {
  const LINK = '<p><a href="https://status.fibrewick.example/incidents/k4m2x9qv7b1d">Details</a></p>';

  it("has its page for a ticket, so that a completion with no times finds the work", () => {
    const announcement = read("Scheduled maintenance: Leeds", `${TIMES.replace(/.+/g, "<p>$&</p>")}${LINK}`);
    const completion = read("Completed: Leeds maintenance", `<p>The maintenance has been completed.</p>${LINK}`);
    expect([announcement, completion].map(({ readings: [one] }) => `${one.maintenanceId} ${one.status}`)).toEqual([
      "k4m2x9qv7b1d CONFIRMED",
      "k4m2x9qv7b1d COMPLETED",
    ]);
  });

  it("takes no ticket from links to several pages", () => {
    const body = `${TIMES.replace(/.+/g, "<p>$&</p>")}${LINK}${LINK.replace("k4m2", "z7w1")}`;
    expect(read("Scheduled maintenance", body).readings[0].maintenanceId).toMatch(/^20270316-2200-/);
  });
});
