import { describe, expect, test } from "vitest";
import {
  COLLEAGUE,
  FACTS,
  factsOf,
  fixture,
  forwarded,
  mail,
  mbox,
  part,
  read,
  seconds,
  workbook,
} from "./builders.js";
import { outlookFile } from "./outlook-file.js";

const [eml, html, text, ics] = ["eml", "html", "txt", "ics"].map((type) => fixture(`notice.${type}`));
const SENT = seconds("2027-03-02T08:15Z");
const windows1252 = (source) => Buffer.from(source.replaceAll("–", "\x96"), "latin1");
const utf32 = (source) => new Uint8Array(Uint32Array.from([...source], (each) => each.codePointAt(0)).buffer);
const quotedPrintable = (source) =>
  [...Buffer.from(source)]
    .map((byte) => (byte > 126 || byte === 61 ? `=${byte.toString(16).toUpperCase()}` : String.fromCharCode(byte)))
    .join("");

async function expectTheNotice(input) {
  const result = await read(input);
  expect(factsOf(result)).toEqual([FACTS]);
  expect(result.readings[0].account).toBe("Ørsund Café AS");
  return result;
}

const SAVED_AS = {
  "as it is": (source) => source,
  CRLF: (source) => source.replaceAll("\n", "\r\n"),
  CR: (source) => source.replaceAll("\n", "\r"),
  "CR CR LF": (source) => source.replaceAll("\n", "\r\r\n"),
  "blank lines first": (source) => `\n\n${source}`,
  "UTF-8 with a mark": (source) => `\ufeff${source}`,
  "UTF-16LE with a mark": (source) => Buffer.from(`\ufeff${source}`, "utf16le"),
  "UTF-16BE with a mark": (source) => Buffer.from(`\ufeff${source}`, "utf16le").swap16(),
  "UTF-16LE with no mark": (source) => Buffer.from(source, "utf16le"),
  "UTF-32": (source) => utf32(`\ufeff${source}`),
  "Windows-1252": windows1252,
};

describe.each(Object.entries({ eml, html, text, ics, mbox: mbox([eml]) }))("%s", (_type, source) => {
  test.each(Object.entries(SAVED_AS))("saved %s", (_name, save) => expectTheNotice(save(source)));
  test("attached with a useless name and type", () =>
    expectTheNotice(forwarded("application/octet-stream", source, "ATT0001.bin")));
});

test.each([
  ["HTML that is still quoted-printable", quotedPrintable(html)],
  ["a calendar with pasted invisible characters", ics.replace("00417", "004\u200b17\0").replace("Café ", "Café\u00a0")],
  ["text saved from a terminal", text.replace(/FLF\S+/g, "\x1b[1;32m$&\x1b[0m")],
  ["UTF-8 with a footer in Windows-1252", Buffer.concat([Buffer.from(text), windows1252("© Gateway")])],
  ["a calendar that is still Base64", Buffer.from(ics).toString("base64")],
  ["a calendar sent as the mail's text", mail([part("text/plain; charset=utf-8", ics)])],
  ["a calendar encoded twice", mail([part("text/calendar", Buffer.from(ics).toString("base64"))])],
  ["a part in UTF-16", mail([part("text/plain; charset=utf-16le", Buffer.from(text, "utf16le"))])],
  ["a part in Windows-1252 labelled ASCII", mail([part("text/html; charset=us-ascii", windows1252(html))])],
  ["a part in UTF-8 labelled Latin-1", mail([part("text/plain; charset=iso-8859-1", text)])],
  ["a part with a charset that does not exist", mail([part("text/plain; charset=x-unknown", text)])],
  ["HTML labelled as plain text", mail([part("text/plain; charset=utf-8", html)])],
  [
    "text pasted with its headers",
    `From: changes@fjordline.example.net\nSent: 2 March 2027 09:15\nSubject: Work\n\n${text}`,
  ],
  [
    "a logo and a footer attached",
    mail([
      part("text/html", html),
      part("image/png", "\x89PNG", "a.png"),
      part("text/plain", "Think before you print.", "footer.txt"),
    ]),
  ],
])("%s", (_name, input) => expectTheNotice(input));

describe("an attached mail", () => {
  test("keeps the carrier's sender and date, however often it is passed on", async () => {
    const { envelope, readings } = await expectTheNotice(forwarded("message/rfc822", forwarded("message/rfc822", eml)));
    expect(envelope).toMatchObject({ sender: "changes@fjordline.example.net", sentAt: SENT });
    expect(readings[0].stamp).toBe(SENT);
  });

  test("is not doubled by a cover note that repeats its subject", () => {
    const parts = [part("text/plain", "FYI"), part("message/rfc822", eml)];
    return expectTheNotice(mail(parts, { ...COLLEAGUE, Subject: "FW: Planned maintenance FLF-204817" }));
  });

  test("is one of several that are all read", async () => {
    const parts = [eml, eml.replaceAll("204817", "204818")].map((each) => part("message/rfc822", each));
    expect(factsOf(await read(mail(parts, COLLEAGUE))).map(({ id }) => id)).toEqual(["FLF-204817", "FLF-204818"]);
  });
});

describe("an Outlook file", () => {
  const envelope = { subject: "Planned maintenance FLF-204817", sender: "changes@fjordline.example.net" };
  const escaped = html.replace(/[^\n -~]/g, (character) => `&#${character.charCodeAt(0)};`).replaceAll("\n", "");
  const rtf = `{\\rtf1\\ansi\\ansicpg1252\\fromhtml1 {\\*\\htmltag0 ${escaped}}}`;

  test.each([
    ["text", { text }],
    ["8-bit text", { ansiText: windows1252(text) }],
    ["a mail embedded in it", { subject: "FW", attachments: [{ name: "work", message: { ...envelope, text } }] }],
    ["HTML", { html }],
    ["HTML inside RTF", { rtf }],
    ["an attached calendar", { attachments: [{ name: "work.ics", content: ics }] }],
  ])("with %s", (_name, body) => expectTheNotice(outlookFile({ ...envelope, ...body })));

  test("is decoded in its own code page", async () => {
    const result = await read(outlookFile({ ansiText: Buffer.from("\xddstanbul \xfeube", "latin1"), codePage: 1254 }));
    expect(result.text).toBe("İstanbul şube");
  });

  test("takes its date from the original headers, also when attached", async () => {
    const file = outlookFile({ ...envelope, text, headers: eml.split("\n\n")[0] });
    const result = await expectTheNotice(forwarded("application/octet-stream", file, "saved"));
    expect(result.envelope.sentAt).toBe(SENT);
  });
});

describe("circuits in an attachment", () => {
  const body = part("text/plain; charset=utf-8", text.replace(/^Circuit ID.*\n/gm, ""));
  const rows = [["Circuit ID", "Impact"], ...FACTS.circuits.map((circuit) => circuit.split(" "))];
  const tabbed = Buffer.from(`\ufeff${rows.map((row) => row.join("\t")).join("\r\n")}`, "utf16le");

  test.each([
    ["services.csv", tabbed],
    ["services.xlsx", workbook(rows)],
  ])("are read from %s", (name, content) =>
    expectTheNotice(mail([body, part("application/octet-stream", content, name)])),
  );

  test("that is damaged send the notice to review, naming the file", async () => {
    const result = await read(mail([body, part("application/octet-stream", workbook(rows).slice(0, 300), "a.xlsx")]));
    expect(result).toMatchObject({ outcome: "review", reason: expect.stringContaining('"a.xlsx" was not read') });
  });

  test("that is a PDF give a warning", async () => {
    const { readings } = await read(mail([body, part("application/pdf", "%PDF-1.7", "services.pdf")]));
    expect(readings[0].metadata.warnings.join()).toContain('"services.pdf" is in a format that is not read');
  });
});

test.each([
  ["Tue, 2 Mar 2027 09:15:00 +0100 (CET)", SENT],
  ["2 Mar 27 03:15 EST", SENT],
  ["2027-03-02T08:15:00Z", SENT],
  ["Tue, 02 Mar 2027 08:15:00", SENT],
  ["Tuesday, March 2, 2027 8:15 AM", SENT],
  ["Tue Mar  2 08:15:00 2027", SENT],
  ["Tue, 02 Mar 2027 09:15:00 CET", SENT],
  ["some day soon", null],
])("the date header %s", async (Date, sentAt) => {
  expect((await read(mail([part("text/plain", text)], { Date }))).envelope.sentAt).toBe(sentAt);
});

test.each([
  ["", "empty"],
  [" \r\n", "empty"],
  ["%PDF-1.7", "PDF"],
  [[0x1f, 0x8b, 8, 0], "gzip"],
  [workbook([["a"]]), "ZIP"],
  ["{\\rtf1 notice}", "RTF"],
  [[0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13], "binary"],
  [outlookFile({ text }).subarray(0, 700), "Outlook"],
])("what is no notice fails with its cause (%#)", async (input, cause) => {
  expect(await read(input)).toMatchObject({ outcome: "failed", reason: expect.stringContaining(cause) });
});

test("a mail that is cut off goes to review", async () => {
  const whole = mail([part("text/calendar", ics), part("text/csv", "Circuit ID\nFLF/ETH/00417", "a.csv")]);
  expect(await read(whole.slice(0, -40))).toMatchObject({
    outcome: "review",
    reason: expect.stringContaining("cut off"),
  });
});

test("an encrypted mail fails rather than being ignored", async () => {
  const result = await read(mail([part("application/pkcs7-mime", [48, 128, 6, 9], "smime.p7m")], { Subject: "Hello" }));
  expect(result).toMatchObject({ outcome: "failed", reason: expect.stringContaining("encrypted") });
});

test("a blank attachment raises no doubt, nor does a damaged table on other mail", async () => {
  expect((await read(mail([part("text/calendar", ics), part("text/plain", "\r\n", "ATT1.txt")]))).outcome).toBe(
    "parsed",
  );
  const invoice = [part("text/plain", "Your invoice is attached."), part("text/csv", 'a,b\n"1', "invoice.csv")];
  expect((await read(mail(invoice, { Subject: "Invoice 4471" }))).outcome).toBe("ignored");
});

test("a text keeps a first line that starts with From", async () => {
  const opening = "From 22:00 the link is down.\nTicket: FLF-1";
  expect((await read(opening)).text).toContain("From 22:00");
});
