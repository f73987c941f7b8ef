import { z } from "zod";
import { closeAudit, openAudit } from "../../src/commands/audit-log.js";
import { messageOf } from "../../src/errors.js";
import { noticeJson } from "../../src/maintenance/export.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { AWAITING_REVIEW, noticeLabel } from "../../src/maintenance/notices.js";
import { toMaintenances } from "../../src/maintenance/record.js";
import type { Tx } from "../../src/store/database.js";
import { anyOf, yesOrNo } from "./fields.js";
import { NEWEST, pageSchema, PAGING, scan } from "./paging.js";
import { Problem } from "./problem.js";
import { API_ROOT, BYTES, route } from "./route.js";
import { noticeShape, outcome, workReference } from "./shapes.js";

const noticePath = z.strictObject({
  id: z
    .string()
    .regex(/^[Nn]?\d{1,9}$/, "must be a notice's id, such as N12")
    .transform((label) => Number(label.replace(/\D/, ""))),
});

const withWork = noticeShape.extend({ maintenances: z.array(workReference) });

function missing(id: number): Problem {
  return new Problem(404, `There is no notice ${noticeLabel(id)}.`);
}

async function noticeWithWork(tx: Tx, id: number): Promise<object> {
  const notice = await tx.notice.findUnique({ where: { id } });
  if (!notice) throw missing(id);
  const readings = await tx.reading.findMany({ where: { noticeId: id }, select: { maintenance: true } });
  const rows = new Map(readings.map(({ maintenance }) => [maintenance.id, maintenance]));
  const maintenances = toMaintenances([...rows.values()]).map(({ state }) => ({
    carrier: state.carrier,
    maintenance_id: state.maintenanceId,
  }));
  return { ...noticeJson(notice), maintenances };
}

export const listNotices = route({
  id: "listNotices",
  method: "get",
  url: "/notices",
  summary: "Lists notices, the most recently received first",
  query: z.strictObject({ outcome: anyOf(outcome), awaiting_review: yesOrNo.optional(), ...PAGING }),
  answer: pageSchema(noticeShape),
  async handle({ query }, { core: { db } }) {
    const where = {
      ...(query.outcome.length > 0 && { outcome: { in: query.outcome } }),
      ...(query.awaiting_review !== undefined && { [query.awaiting_review ? "AND" : "NOT"]: [AWAITING_REVIEW] }),
    };
    const page = await scan(query, {
      newest: () => db.notice.findFirst(NEWEST),
      load: (id, take) => db.notice.findMany({ where: { ...where, id }, orderBy: NEWEST.orderBy, take }),
      present: (rows) => rows.map((row) => [row.id, noticeJson(row)]),
    });
    return { body: page };
  },
});

export const getNotice = route({
  id: "getNotice",
  method: "get",
  url: "/notices/{id}",
  summary: "Shows one notice, with its text and the maintenances that it speaks of",
  path: noticePath,
  answer: withWork.extend({ text: z.string() }),
  async handle({ path: { id } }, { core: { db } }) {
    const content = await db.noticeContent.findUnique({ where: { noticeId: id }, select: { text: true } });
    return { body: { ...(await noticeWithWork(db, id)), text: content?.text ?? "" } };
  },
});

export const getRawNotice = route({
  id: "getRawNotice",
  method: "get",
  url: "/notices/{id}/raw",
  summary: "Gives a notice byte for byte",
  path: noticePath,
  answer: BYTES,
  async handle({ path: { id } }, { core: { db } }) {
    const content = await db.noticeContent.findUnique({ where: { noticeId: id }, select: { raw: true } });
    if (!content) throw missing(id);
    return { body: Buffer.from(content.raw) };
  },
});

export const postNotice = route({
  id: "postNotice",
  method: "post",
  url: "/notices",
  summary: "Stores and reads one raw mail, or a notice in any other form that maintbot reads",
  body: BYTES,
  statuses: [
    [201, "Stored, whatever the outcome of reading it."],
    [200, "The same bytes were stored before, and nothing was done."],
  ],
  answer: withWork.extend({ duplicate: z.boolean() }),
  async handle({ body }, { core, client, asChat }) {
    const audit = await openAudit(core, { ...asChat, text: `ingest ${body.length} bytes` }, false);
    const { noticeId, duplicate } = await ingestNotice(core, body, `api:${client.name}`).catch(async (error) => {
      await closeAudit(core, audit.id, "failed", messageOf(error));
      throw error;
    });
    await closeAudit(core, audit.id, duplicate ? "repeat" : "ok", noticeLabel(noticeId));
    return {
      status: duplicate ? 200 : 201,
      location: `${API_ROOT}/notices/${noticeLabel(noticeId)}`,
      body: { ...(await noticeWithWork(core.db, noticeId)), duplicate },
    };
  },
});
