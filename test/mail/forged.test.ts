import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createNoticeReader } from "../../app/notice-reader.js";
import { screenedReader } from "../../app/screened-reader.js";
import { trustSettings } from "../../app/settings/mail.js";
import { replay } from "../../src/maintenance/replay.js";
import { parseNotice } from "../../src/parser/index.js";
import { outlookFile } from "../parser-input/outlook-file.js";
import { at, calendar, calendarMail, HOUR } from "../support/notices.js";
import { openTeam } from "../support/team.js";

const start = at("2027-01-12T02:00");
const parse = await createNoticeReader({ carriers: [] }, { env: {} });
const read = (content, trust) => screenedReader(parse, trustSettings.parse(trust))(Buffer.from(content));
const mail = (headers, from = "noc@carrier.example.net") => calendarMail({ start, headers, from });
const outcome = async (content, trust) => (await read(content, trust)).outcome;

const results = (verdict, { server = "mx.example.net", domain = "carrier.example.net" } = {}) =>
  `Authentication-Results: ${server}; spf=none;\r\n\tdmarc=${verdict} (p=NONE; dis=NONE) header.from=${domain}`;
const [PASS, FAIL] = [results("pass"), results("fail")];
const SEAL = "arc=pass (i=2 spf=pass dmarc=pass fromdomain=carrier.example.net)";
const gmail = (seal, note) =>
  `Authentication-Results: mx.example.net; ${seal}; dmarc=fail (p=NONE${note}) header.from=carrier.example.net`;
const exchange = (compauth) =>
  `Authentication-Results: spf=fail (sender IP is 192.0.2.1)\r\n smtp.mailfrom=x.example.net;dmarc=fail action=none\r\n header.from=carrier.example.net;compauth=${compauth}`;

const forward = (from, attached) =>
  [
    `From: ${from}`,
    "Subject: Fwd: Planned maintenance",
    "MIME-Version: 1.0",
    "Content-Type: multipart/mixed; boundary=outer",
    "",
    "--outer",
    "Content-Type: message/rfc822",
    "",
    attached,
    "--outer--",
    "",
  ].join("\r\n");
const mbox = (...mails) => mails.map((entry) => `From noc@example.net Mon Jan  4 10:00:00 2027\n${entry}\n`).join("");

describe("DMARC", () => {
  test.each([
    ["no verdict", [], "parsed"],
    ["a pass", [PASS], "parsed"],
    ["no policy, or a passing fault", [results("none"), results("temperror")], "parsed"],
    ["SPF and DKIM failures alone", ["Authentication-Results: mx.example.net; spf=fail; dkim=fail"], "parsed"],
    ["a failure", [FAIL], "review"],
    ["other case and spacing", ["AUTHENTICATION-RESULTS: mx.example.net; DMARC (checked) = Fail"], "review"],
    ["Microsoft's form", [exchange("fail reason=001")], "review"],
    ["the sender's own pass below the failure", [FAIL, "Received: by x", PASS], "review"],
    ["one header a check", ["Authentication-Results: mx.example.net; dkim=none", FAIL, PASS], "review"],
    ["an earlier hop's failure, for a domain that our server passes", [PASS, FAIL], "parsed"],
    [
      "a list that passes in its own name what had failed",
      [results("pass", { domain: "example.net" }), PASS, `X-Original-${FAIL}`],
      "review",
    ],
    [
      "a pass quoted from the sender's address",
      ['Authentication-Results: mx; spf=none smtp.mailfrom="; dmarc=pass header.from=carrier.example.net;"@x', FAIL],
      "review",
    ],
    [
      "an open bracket in the sender's address",
      ["Authentication-Results: mx; spf=none (a(@x is unknown); dmarc=fail"],
      "review",
    ],
    ["a list's seal that Gmail accepts", [gmail(SEAL, " arc=pass")], "parsed"],
    ["a seal that Gmail only verifies", [gmail(SEAL, "")], "review"],
    ["a seal for another domain", [gmail(SEAL.replace("carrier", "other"), " arc=pass")], "review"],
    ["an accepted seal that the sender wrote", [FAIL, gmail(SEAL, " arc=pass")], "review"],
    [
      "a seal beside a flood of failures",
      [exchange("none" + "; dmarc=fail".repeat(50_000) + "; compauth=pass reason=130")],
      "review",
    ],
    ["a seal that Microsoft accepts", [exchange("pass reason=130")], "parsed"],
  ])("%s", async (_case, headers, expected) => {
    expect(await outcome(mail(headers))).toBe(expected);
  });

  test("the reason is also among the reading's warnings", async () => {
    const { reason, readings } = await read(mail([FAIL]));
    expect(reason).toBe("The mail may be forged: it failed the DMARC check for carrier.example.net.");
    expect(readings[0].metadata.warnings).toEqual([reason]);
  });

  test("behind a gateway, only the named server counts; or none does", async () => {
    const behind = (verdict) => mail([exchange("none reason=451"), results(verdict, { server: "gate.example.net" })]);
    const trust = { servers: "Gate.example.net" };
    expect(await outcome(behind("pass"), trust)).toBe("parsed");
    expect(await outcome(behind("fail"), trust)).toBe("review");
    expect(await outcome(behind("fail"), { dmarc: false })).toBe("parsed");
  });

  test("no headers that a sender adds below it can undo the server's failure", async () => {
    const header = fc.oneof(
      fc.constantFrom(PASS, `ARC-${PASS}`, `X-Original-${PASS}`, gmail(SEAL, " arc=pass"), exchange("pass reason=130")),
      fc.string().map((text) => `Authentication-Results: ${text}`),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(header, { maxLength: 5 }), fc.boolean(), async (added, isTopmost) => {
        const above = isTopmost ? [] : ["Authentication-Results: mx.example.net; dkim=none"];
        expect(await outcome(mail([...above, FAIL, ...added]))).toBe("review");
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  test("a verdict in the body does not count, and spam stays out of review", async () => {
    expect(await outcome(`${mail([])}\r\n${FAIL}\r\n`)).toBe("parsed");
    expect(await outcome(`${FAIL}\r\nFrom: shop@example.net\r\nSubject: Shoes\r\n\r\nHalf price.\r\n`)).toBe("ignored");
  });
});

describe("trusted senders", () => {
  const trust = { senders: ["@Carrier.example.net", "dana@example.net"], lists: "list@example.net" };
  const original = (address) => `X-Original-Sender: ${address}`;

  test.each([
    ["Carrier NOC <NOC@carrier.example.net>", [], "parsed"],
    ['"NOC <night>, Carrier" <noc@mail.carrier.example.net> (desk)', [], "parsed"],
    ["=?utf-8?q?St=C3=B6rung?= <noc@carrier.example.net>", [], "parsed"],
    ["dana@example.net", [], "parsed"],
    ["eve@example.net", [], "review"],
    ["noc@notcarrier.example.net", [], "review"],
    ["noc@carrier.example.net.example.org", [], "review"],
    ['"noc@carrier.example.net" <eve@example.org>', [], "review"],
    ["<noc@carrier.example.net> <eve@example.org>", [], "review"],
    ['<noc@carrier.example.net> "<eve@example.org>', [], "review"],
    ["noc@carrier.example.net (desk) .example.org", [], "review"],
    ["noc@carrier.example.net, eve@example.org", [], "review"],
    [`=?utf-8?b?${btoa("NOC <noc@carrier.example.net>")}?=`, [], "review"],
    ["", [], "review"],
    ["noc@carrier.example.net", ["From: eve@example.org"], "review"],
    ["eve@example.org", ["Reply-To: noc@carrier.example.net", original("noc@carrier.example.net")], "review"],
    ["Carrier via List <list@example.net>", [original("noc@carrier.example.net")], "parsed"],
    ["list@example.net", [original("eve@example.org")], "review"],
    ["list@example.net", [original("noc@carrier.example.net"), original("eve@example.org")], "review"],
    ["list@example.net", [], "review"],
  ])("From: %s %j", async (from, headers, expected) => {
    expect(await outcome(mail(headers, from), trust)).toBe(expected);
  });

  test("a list's header can be named, and trusting its domain does not trust all who write to it", async () => {
    const own = { senders: "example.net", lists: "list@example.net", senderHeader: "X-MailFrom" };
    expect(await outcome(mail(["X-MailFrom: noc@example.net"], "list@example.net"), own)).toBe("parsed");
    const { reason } = await read(mail(["X-MailFrom: eve@example.org"], "list@example.net"), own);
    expect(reason).toBe("The mail may be forged: eve@example.org is not a trusted sender.");
  });

  test("whoever forwards a mail answers for it, unless it had failed DMARC", async () => {
    expect(await outcome(forward("eve@example.org", mail([PASS])), trust)).toBe("review");
    expect(await outcome(forward("dana@example.net", mail([], "new@example.org")), trust)).toBe("parsed");
    expect((await read(forward("dana@example.net", mail([FAIL])), trust)).reason).toMatch(
      /^The attached mail may be forged/,
    );
  });

  test("a bare calendar has no sender to doubt", async () => {
    expect(await outcome(calendar({ start }), trust)).toBe("parsed");
  });

  test("every form of a saved mail is screened", async () => {
    const saved = (content) => [
      mbox(mail([]), content),
      `\ufeff\n${content}`,
      Buffer.from(`\ufeff${content}`, "utf16le"),
      content.replaceAll("\r\n", "\r"),
      outlookFile({ subject: "Work", text: calendar({ start }), headers: content.split("\r\nMIME")[0] }),
    ];
    const outcomes = (content) => Promise.all(saved(content).map((file) => outcome(file, trust)));
    expect(await outcomes(mail([PASS]))).toEqual(Array(5).fill("parsed"));
    expect(await outcomes(mail([FAIL]))).toEqual(Array(5).fill("review"));
    expect(await outcomes(mail([], "eve@example.org"))).toEqual(Array(5).fill("review"));
  });
});

test("a forged cancellation hides nothing, even after a replay, until a person confirms it", async () => {
  const team = await openTeam({ adminChannel: "slack:CADMINS" });
  const status = async () => (await team.exported()).maintenances[0].status;
  await team.receive(calendarMail({ start, headers: [PASS] }));
  await team.receive(calendarMail({ start, headers: [FAIL], status: "CANCELLED", sequence: 2 }));
  await team.settle(team.now + HOUR);
  expect(team.chat.posts.at(-1).text).toMatch(/needs a person.*may be forged/s);
  await replay(team.core, () => undefined);
  expect(await status()).toBe("CONFIRMED");
  await replay({ ...team.core, readNotice: parseNotice }, () => undefined);
  expect(await status()).toBe("CONFIRMED");
  await team.say("review confirm N2");
  await replay(team.core, () => undefined);
  expect(await status()).toBe("CANCELLED");
});
