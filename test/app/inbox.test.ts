import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { settleTime } from "../../adapters/inbox/completeness.js";
import { MAX_NOTICE_BYTES } from "../../src/parser/limits.js";
import { startBot } from "../support/bot.js";
import { calendar, calendarMail, fromToday } from "../support/notices.js";
import { eventually, scratchFolder } from "../support/scratch.js";

const start = fromToday(5);
const filesIn = (bot, folder) => readdirSync(join(bot.dataDir, folder)).sort();

test("a read file is moved aside, and never over another", async () => {
  const bot = await startBot();
  const contents = ["NL-1", "NL-2"].map((id) => calendarMail({ id, start }));
  for (const [index, content] of contents.entries()) {
    bot.drop(content, "notice.eml");
    await eventually(() => expect(filesIn(bot, "processed")).toHaveLength(index + 1));
  }
  expect(
    ["notice.eml", "notice-2.eml"].map((name) => readFileSync(join(bot.dataDir, "processed", name), "utf8")),
  ).toEqual(contents);
  expect(filesIn(bot, "inbox")).toEqual([]);
});

test("a half-written file waits, while whole ones beside it are read", async () => {
  const bot = await startBot();
  const slow = calendarMail({ id: "SLOW", start });
  bot.drop(slow.slice(0, 500), "a.eml");
  bot.drop(slow, "b.eml.part");
  mkdirSync(join(bot.dataDir, "inbox", "folder"));
  bot.drop(calendarMail({ start }), "folder/c.eml");
  await eventually(() => expect(filesIn(bot, "processed")).toEqual(["c.eml"]));
  appendFileSync(join(bot.dataDir, "inbox", "a.eml"), slow.slice(500));
  await eventually(() => expect(filesIn(bot, "processed")).toEqual(["a.eml", "c.eml"]));
  expect((await bot.core.db.notice.findMany()).map(({ outcome }) => outcome)).toEqual(["parsed", "parsed"]);
});

test("no cut of a mail, a calendar or a page is taken for the whole", async () => {
  const file = join(scratchFolder(), "notice");
  const wait = (content) => {
    writeFileSync(file, content);
    return settleTime(file, content.length);
  };
  const page = "<html><body><p>Planned work</p></body></html>";
  for (const whole of [
    calendarMail({ start }),
    calendar({ start }),
    page,
    `From: a@example.net\nSubject: b\n\n${page}`,
  ]) {
    const prompt = await wait(whole);
    for (let length = 0; length < whole.trimEnd().length; length += 7)
      expect(await wait(whole.slice(0, length))).toBeGreaterThan(prompt);
  }
});

test("a file that cannot be stored stays where it is", async () => {
  const bot = await startBot();
  await bot.core.db.$executeRawUnsafe('ALTER TABLE "NoticeContent" RENAME TO "Away"');
  bot.drop(calendarMail({ start }), "kept.eml");
  await eventually(async () =>
    expect(await bot.core.db.run.findUnique({ where: { name: "inbox" } })).toMatchObject({
      detail: expect.stringContaining("kept.eml"),
    }),
  );
  expect(filesIn(bot, "inbox")).toEqual(["kept.eml"]);
});

test("a file over the limit is set aside, and the admins are told", async () => {
  const bot = await startBot({ adminChannel: "console:admins" });
  bot.drop(Buffer.alloc(MAX_NOTICE_BYTES + 1, "a"), "huge.eml");
  await eventually(() => expect(bot.terminal.text).toMatch(/huge\.eml was refused.*50 MiB/s));
  expect(filesIn(bot, "refused")).toEqual(["huge.eml"]);
  expect(await bot.core.db.notice.count()).toBe(0);
});
