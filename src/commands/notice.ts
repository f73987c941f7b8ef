import { aside, paragraph } from "../cards/card.js";
import { outcomeWords } from "../cards/review.js";
import { short, time } from "../cards/wording.js";
import { UserError } from "../errors.js";
import { noticeLabel } from "../maintenance/notices.js";
import { findMaintenance } from "../maintenance/queries.js";
import type { Row, Tx } from "../store/database.js";
import { clip, wrap } from "../text.js";
import { toSeconds } from "../time/clock.js";
import { toCaller, type Command } from "./command.js";
import { offerChoices } from "./listing.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";

const LINES_PER_PAGE = 40;
const LINE_WIDTH = 160;

/** The notices that "N12", or a maintenance's id, names; newest first. */
export async function findNotices(db: Tx, reference: string): Promise<[Row.Notice, ...Row.Notice[]]> {
  const [, number] = /^[n#]?(\d{1,9})$/i.exec(reference) ?? [];
  const numbered = number && (await db.notice.findUnique({ where: { id: Number(number) } }));
  if (numbered) return [numbered];
  const { id: maintenanceId } = await findMaintenance(db, reference).catch((error: unknown) => {
    throw number && error instanceof UserError ? new UserError(`There is no notice ${reference}.`) : error;
  });
  const [newest, ...older] = await db.notice.findMany({
    where: { readings: { some: { maintenanceId } } },
    orderBy: [{ sentAt: "desc" }, { id: "desc" }],
  });
  if (!newest) throw new UserError(`No notice stands behind ${clip(reference, 80)}.`);
  return [newest, ...older];
}

export const notice: Command = {
  name: "notice",
  topic: "Look",
  summary: "shows the text of a notice, or of a maintenance's newest one",
  usage: "NOTICE|ID",
  examples: ["notice N12", "notice TTN-0004411"],
  options: ["page"],
  freeText: true,
  role: "viewer",
  async run(call) {
    const { core, input, viewpoint } = call;
    if (input.words.length === 0) return offerChoices(call, "Read notice");
    const [found] = await findNotices(core.db, input.words.join(" "));
    const content = await core.db.noticeContent.findUnique({ where: { noticeId: found.id }, select: { text: true } });
    const lines = wrap(content?.text || "No text could be taken from this notice.", LINE_WIDTH);
    const page = pageOf(call, lines.length, LINES_PER_PAGE);
    const envelope = [
      [
        `From ${short(found.sender) || "an unknown sender"}`,
        ...(found.sentAt ? [", sent ", time(toSeconds(found.sentAt), null, viewpoint)] : []),
      ],
      [
        `Came from ${short(found.source)}, `,
        time(toSeconds(found.receivedAt), null, viewpoint),
        ` · ${outcomeWords(found)}`,
      ],
    ];
    const title = `Notice ${noticeLabel(found.id)}${found.subject && `: ${clip(found.subject, 200)}`}`;
    return toCaller(
      pagedCard(page, {
        tone: "info",
        title,
        blocks: [...aside(envelope), ...paragraph(itemsOn(page, lines).map((line) => [line]))],
      }),
    );
  },
};
