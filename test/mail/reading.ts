// The real core with its mail services, and what they have stored and said.
import { onTestFinished } from "vitest";
import { mailFeature } from "../../app/features/mail.js";
import { calendarMail, fromToday } from "../support/notices.js";
import { openTeam } from "../support/team.js";

export const notice = (id, work = {}) => calendarMail({ id, start: fromToday(5, 2), ...work });

export const oversize = (id) => notice(id) + `${"x".repeat(1022)}\r\n`.repeat(50 * 1024);

/** The ids of the stored notices, in the order of storing. */
export async function storedIds({ core }) {
  const notices = await core.db.notice.findMany({ orderBy: { id: "asc" } });
  return notices.map(({ subject }) => subject.replace("Planned maintenance ", ""));
}

/** The source's service is not started. Its polls come every 50 ms, which no settings file could ask for. */
export async function openReader(source, { pollEvery = 0.05, ...options } = {}) {
  const team = await openTeam(
    { mail: [source], adminChannel: "slack:CADMINS" },
    { now: Date.now() / 1000, ...options },
  );
  team.runtime.settings.mail[0].pollEvery = pollEvery;
  const [, watcher] = await mailFeature(team.runtime).services();
  onTestFinished(() => watcher.stop());
  return Object.assign(team, {
    watcher,
    stored: () => storedIds(team),
    health: () => team.core.db.run.findUnique({ where: { name: watcher.name } }),
    async toldAdmins() {
      await team.settle();
      return team.chat.posts.filter(({ channel }) => channel.endsWith("CADMINS")).map(({ text }) => text);
    },
    async doctor() {
      const [{ level, text }] = await watcher.check();
      return `${level}: ${text}`;
    },
  });
}

export async function startReader(source, options) {
  const reader = await openReader(source, options);
  reader.watcher.start();
  return reader;
}
