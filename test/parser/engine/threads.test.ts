import { describe, expect, it } from "vitest";
import { at, gist, read, warningsOf } from "./support.js";

const NOTICE =
  "Ticket: FW-1021\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC\nCircuit: FBW-100234\nImpact: outage";
const NIGHT = "03-16 22:00..03-17 04:00";
const HEADERS =
  "From: Fibrewick NOC <noc@fibrewick.example>\nSent: Friday, February 26, 2027 10:15 AM\nTo: noc@example.net\nSubject: Maintenance FW-1021";
const COLLEAGUE = { senders: ["colleague@example.net"], senderName: "A colleague" };
const quoted = (text) => text.replace(/^/gm, "> ");

describe("a forward", () => {
  it.each([
    ["a marker", `FYI\n\n---------- Forwarded message ---------\n${HEADERS}\n\n${NOTICE}`],
    ["headers alone", `Can we talk on 3 March 2027 10:00-11:00 UTC?\n\n${HEADERS}\n\n${NOTICE}`],
    ["quotation marks", `Begin forwarded message:\n\n${quoted(`${HEADERS}\n\n${NOTICE}`)}`],
    [
      "a second forward",
      `See below\n\nFrom: b@example.net\nSent: 27 February 2027 08:00\nSubject: FW: Maintenance FW-1021\n\nYours?\n\n${HEADERS}\n\n${NOTICE}`,
    ],
  ])("with %s has the carrier's name and date", (_, body) => {
    const result = read("FW: Maintenance FW-1021", body, COLLEAGUE);
    expect(gist(result)).toBe(`FW-1021 CONFIRMED | ${NIGHT} | FBW-100234=OUTAGE`);
    expect(result.readings[0]).toMatchObject({ carrier: "fibrewick.example", stamp: at("2027-02-26T10:15") });
  });

  it("has no stamp when it kept none of the original's headers", () => {
    const { readings } = read("Fwd: Maintenance", `${NOTICE}\nnoc@fibrewick.example`, COLLEAGUE);
    expect(readings[0]).toMatchObject({ carrier: "fibrewick.example", stamp: null });
  });

  it("keeps its original subject when that holds bars", () => {
    const body = `<div>---------- Forwarded message ---------<br>From: noc@fibrewick.example<br>Date: 26 Feb 2027 10:15<br>Subject: Maintenance | Leeds | Example Ltd | FW-1021 | Cancelled<br>To: noc@example.net</div><p>Window: 16 Mar 2027 22:00-04:00 UTC</p>`;
    expect(gist(read("Fwd: look", body, COLLEAGUE))).toBe(`FW-1021 CANCELLED | ${NIGHT} | `);
  });

  it("does not take a colleague's remark for the carrier's word, but warns of it", () => {
    const result = read(
      "FW: Maintenance FW-1021",
      `I hear this work has been cancelled.\n\n${HEADERS}\n\n${NOTICE}`,
      COLLEAGUE,
    );
    expect(result.readings[0]?.status).toBe("CONFIRMED");
    expect(warningsOf(result)).toMatch(/note above the forwarded notice/);
  });
});

describe("a carrier's mail above its earlier one", () => {
  const earlier = [
    `${HEADERS}\n\n${NOTICE}`,
    `On Fri, 26 Feb 2027 at 10:15, Fibrewick NOC <noc@fibrewick.example> wrote:\n${quoted(NOTICE)}`,
    quoted(NOTICE),
    `Original notification:\n${NOTICE}`,
  ];

  it.each(earlier)("gives the status, and the earlier one the rest: %j", (below) => {
    const result = read("RE: Maintenance FW-1021", `This work has been cancelled.\n\n${below}`);
    expect(gist(result)).toBe(`FW-1021 CANCELLED | ${NIGHT} | FBW-100234=OUTAGE`);
    expect(result.readings[0]?.stamp).toBe(at("2027-03-01T09:00"));
  });

  it.each(earlier)("replaces the earlier times: %j", (below) => {
    const result = read(
      "RE: Maintenance FW-1021",
      `This work has been rescheduled.\nWindow: 23 Mar 2027 22:00-04:00 UTC\n\n${below}`,
    );
    expect(gist(result)).toBe("FW-1021 RE-SCHEDULED | 03-23 22:00..03-24 04:00 | FBW-100234=OUTAGE");
  });

  it("keeps the earlier hours when it moves only the date", () => {
    const result = read(
      "RE: Maintenance FW-1021",
      `This work has been moved to 23 March 2027, at the same time.\n\n${earlier[0]}`,
    );
    expect(gist(result)).toBe("FW-1021 RE-SCHEDULED | 03-23 22:00..03-24 04:00 | FBW-100234=OUTAGE");
  });

  it("does not present the earlier times as the new ones", () => {
    expect(
      read("RE: Maintenance FW-1021", `This work has been rescheduled.\n\n${earlier[0]}`).readings[0]?.windows,
    ).toEqual([]);
  });

  it("has its own date when only its subject has news", () => {
    const { readings } = read("Cancelled: maintenance FW-1021", `Details are below.\n\n${earlier[1]}`);
    expect(readings[0]).toMatchObject({ status: "CANCELLED", stamp: at("2027-03-01T09:00") });
  });

  it("is ignored when it only answers a question", () => {
    expect(read("RE: Maintenance FW-1021", `Yes, you can call us that night.\n\n${earlier[0]}`).outcome).toBe(
      "ignored",
    );
  });
});

describe("a mail with both HTML and text", () => {
  const html = (text) => `<p>${text.replaceAll("\n", "<br>")}</p>`;

  it("is read from whichever is not a stub", () => {
    const expected = `FW-1021 CONFIRMED | ${NIGHT} | FBW-100234=OUTAGE`;
    expect(gist(read("Maintenance", html(NOTICE), { text: "Open this mail as HTML." }))).toBe(expected);
    expect(gist(read("Maintenance", html("See the text."), { text: NOTICE }))).toBe(expected);
  });

  it.each([
    NOTICE.replace("22:00", "20:00"),
    NOTICE.replace("16 Mar", "15 Mar"),
    `This work has been cancelled.\n${NOTICE}`,
  ])("warns when they disagree: %j", (text) => {
    expect(warningsOf(read("Maintenance", html(NOTICE), { text }))).toMatch(/HTML and plain text disagree/);
  });
});
