import { short } from "../../../src/cards/wording.js";
import { AWAITING_REVIEW } from "../../../src/maintenance/notices.js";
import type { Row } from "../../../src/store/database.js";
import { clip } from "../../../src/text.js";
import { markup } from "../../../src/timeline/markup.js";
import { sliceOf } from "../paging.js";
import { amount, anchor, empty, faint, table, type Column } from "../parts.js";
import { choice, type Page, type Visit } from "../visit.js";
import { dateOf, noticeLink, outcomeBadge } from "./notice.js";

const NOTICES_PER_PAGE = 50;

export async function reviewPage(visit: Visit): Promise<Page> {
  const { db } = visit.core;
  const ignored = choice(visit, "show", ["waiting", "ignored"]) === "ignored";
  const where = ignored ? { outcome: "ignored", decision: null } : AWAITING_REVIEW;
  const total = await db.notice.count({ where });
  const { skip, take, links } = sliceOf(visit, total, NOTICES_PER_PAGE, "Notices");
  const notices = await db.notice.findMany({ where, orderBy: { id: "desc" }, skip, take });
  const columns: Column<Row.Notice>[] = [
    { title: "Notice", cell: (notice) => markup`${noticeLink(visit, notice)}<br>${faint(short(notice.sender))}` },
    { title: "State", cell: outcomeBadge },
    { title: "Why", cell: ({ reason }) => clip(reason ?? "", 400) },
    { title: "Received", cell: ({ receivedAt }) => dateOf(visit, receivedAt) },
  ];
  const [title, summary, other] = ignored
    ? [
        "Set aside",
        `${amount(total, "message")} taken as not about maintenance`,
        anchor(`${visit.root}/review`, "Review queue"),
      ]
    : [
        "Review queue",
        markup`${amount(total, "notice needs", "notices need")} a person. Decide in chat, with <code>review</code>`,
        anchor(`${visit.root}/review?show=ignored`, "Messages set aside"),
      ];
  const body = markup`<header class="title"><h1>${title}</h1><p class="faint">${summary} · ${other}</p></header>
<div class="panel">${total > 0 ? [table(columns, notices), links] : empty(ignored ? "Nothing has been set aside." : "Nothing needs review.")}</div>`;
  return { title, section: "review", body };
}
