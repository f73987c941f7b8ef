import { code, joined, paragraph, strong } from "../cards/card.js";
import { short } from "../cards/wording.js";
import { clip, count, keyOf } from "../text.js";
import { toSeconds } from "../time/clock.js";
import { formatTime } from "../time/format.js";
import { toCaller, type Command } from "./command.js";
import { pagedCard, pageOf } from "./paging.js";

const ENTRIES_PER_PAGE = 20;
const RESULTS = ["ok", "refused", "invalid", "failed", "repeat"];

export const audit: Command = {
  name: "audit",
  topic: "Look after maintbot",
  summary: "lists who ran what, refused attempts included",
  usage: "[TEXT|refused]",
  examples: ["audit TTN-0004411", "audit refused"],
  options: ["page"],
  freeText: true,
  role: "admin",
  async run(call) {
    const { db } = call.core;
    const words = call.input.words.slice(0, 10).map(keyOf);
    const where = {
      // This very request is the one entry that is still open.
      NOT: { result: "started", text: call.request.text },
      AND: words.map((word) => (RESULTS.includes(word) ? { result: word } : { searchKey: { contains: word } })),
    };
    const total = await db.audit.count({ where });
    const page = pageOf(call, total, ENTRIES_PER_PAGE);
    const entries = await db.audit.findMany({ where, orderBy: { id: "desc" }, skip: page.skip, take: page.take });
    const lines = entries.map(({ at, callerId, callerName, channel, via, text, result }) =>
      joined([
        formatTime(toSeconds(at), null, call.viewpoint),
        `${short(callerName)} (${callerId}) in ${channel}`,
        code(clip(text, 150) || "help"),
        via !== "command" && via,
        result === "ok" ? result : strong(result),
      ]),
    );
    return toCaller(
      pagedCard(page, {
        tone: "info",
        title: `${count(total, "audit entry", "audit entries")}, newest first`,
        blocks: paragraph(lines),
      }),
    );
  },
};
