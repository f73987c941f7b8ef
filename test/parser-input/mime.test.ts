import { readdirSync, readFileSync } from "node:fs";
import { simpleParser } from "mailparser";
import { expect, test } from "vitest";
import { readMime } from "../../src/parser/input/mime.js";
import { mail, multipart, part } from "./builders.js";

const decoded = (source) => readMime(Buffer.from(source, "latin1"));
const withHeaders = (headers) => decoded(mail([part("text/plain", "body")], headers));
const words = (text) => (text || "").replace(/\s+/g, " ").trim();

test("every mail among the fixtures decodes as it does with mailparser", async () => {
  const files = readdirSync("test/fixtures", { recursive: true }).filter((name) => name.endsWith(".eml"));
  expect(files).not.toEqual([]);
  for (const file of files) {
    const bytes = readFileSync(`test/fixtures/${file}`);
    const [ours, theirs] = [
      await readMime(bytes),
      await simpleParser(bytes, { skipHtmlToText: true, skipTextToHtml: true }),
    ];
    expect([ours.subject, ours.text, ours.html].map(words), file).toEqual(
      [theirs.subject, theirs.text, theirs.html].map(words),
    );
    expect(ours.senders[0], file).toBe(theirs.from?.value[0].address.toLowerCase());
    expect(
      ours.attachments.map(({ content }) => content),
      file,
    ).toEqual(theirs.attachments.map(({ content }) => content));
  }
});

test.each([
  ["NOC@Example.NET", ["noc@example.net"], ""],
  ['"Desk, Change" <a@example.net>', ["a@example.net"], "Desk, Change"],
  ['"b@example.org" <a@example.net>', ["a@example.net"], "b@example.org"],
  ["b@example.org <a@example.net>", ["a@example.net"], "b@example.org"],
  ["a@example.net (Change Desk)", ["a@example.net"], "Change Desk"],
  ["=?iso-8859-1?Q?Malm=F6?=\n <a@example.net>", ["a@example.net"], "Malmö"],
  ["Desks: a@example.net, b@example.net;", ["a@example.net", "b@example.net"], ""],
  ["<>", [], ""],
])("From: %s", async (From, senders, senderName) => {
  expect(await withHeaders({ From })).toMatchObject({ senders, senderName });
});

test("a list's rewritten From is followed by the author", async () => {
  const { senders } = await withHeaders({ From: "list@example.org", "X-Original-Sender": "noc@example.net" });
  expect(senders).toEqual(["list@example.org", "noc@example.net"]);
});

test.each([
  ["=?utf-8?Q?Work_FLF-20?=\n =?utf-8?Q?4817?=", "Work FLF-204817"],
  ["=?utf-8?Q?Malm=C3?= =?utf-8?Q?=B6?=", "Malmö"],
  ["Work\n\tFLF-204817", "Work FLF-204817"],
  ["Malm\xf6 \x96 work", "Malmö – work"],
  ["Malm\xc3\xb6", "Malmö"],
])("Subject: %j", async (Subject, subject) => {
  expect((await withHeaders({ Subject })).subject).toBe(subject);
});

test.each([
  ["quoted-printable", "Content-Transfer-Encoding: Quoted-Printable\n\nMalm=C3=B6 =\nwork"],
  ["Base64 padded on each line", "Content-Transfer-Encoding: base64\n\nTWFsbcO2IA==\nd29yaw==\n"],
  ["flowed", "Content-Type: text/plain; format=flowed\n\nMalm\xf6 \nwork"],
  ["under a boundary that never comes", 'Content-Type: multipart/mixed; boundary="gone"\n\nMalm\xf6 work'],
  ["of a type with no subtype", "Content-Type: text\n\nMalm\xf6 work"],
])("a body that is %s", async (_name, body) => {
  expect((await decoded(mail([body]))).text.trim()).toBe("Malmö work");
});

test("each part has a charset of its own", async () => {
  const turkish = part("text/plain; charset=iso-8859-9", [0xdd]);
  expect((await decoded(mail([turkish, multipart([part("text/plain; charset=utf-8", "ö")])]))).text).toBe("İ\nö");
});

test("a table marked as inline text is an attachment", async () => {
  const table = 'Content-Type: text/plain\nContent-Disposition: inline; filename="a.csv"\n\nid';
  expect(await decoded(mail([part("text/plain", "body"), table]))).toMatchObject({
    text: "body",
    attachments: [{ name: "a.csv" }],
  });
});

test.each([
  ["a part with no headers", "--b\n\nMalm\xf6 work\n--b--\n"],
  [
    "a preamble, and spaces after the boundary",
    "Preamble\n--b \r\nContent-Type: text/plain\r\n\r\nMalm\xf6 work\r\n--b--\r\nEpilogue",
  ],
  [
    "an inner boundary that begins like the outer",
    '--b\nContent-Type: multipart/alternative; boundary="b2"\n\n--b2\nContent-Type: text/plain\n\nMalm\xf6 work\n--b2--\n--b--\n',
  ],
])("a multipart with %s", async (_name, body) => {
  const { text, cutOff } = await decoded(`From: a@example.net\nContent-Type: multipart/mixed; boundary="b"\n\n${body}`);
  expect([text.trim(), cutOff]).toEqual(["Malmö work", false]);
});
