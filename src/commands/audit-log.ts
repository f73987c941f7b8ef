import type { Request } from "../chat/request.js";
import type { Core } from "../core.js";
import { fingerprint } from "../hash.js";
import { isDuplicate } from "../store/database.js";
import { clip, keyOf, oneLine } from "../text.js";
import { toDate } from "../time/clock.js";

export type AuditResult = "ok" | "refused" | "invalid" | "failed" | "repeat";

const LONGEST_TEXT = 4000;

/**
 * Logs a request before it runs, so that a crash leaves a trace. With `once`, it also claims the request's key;
 * `repeat` says that the key was claimed already.
 */
export async function openAudit(
  { db, clock }: Core,
  request: Request,
  once: boolean,
): Promise<{ id: number; repeat: boolean }> {
  const { caller, channel, via, fields = {}, key } = request;
  const filled = Object.entries(fields).flatMap(([name, value]) => (value ? `${name}:${JSON.stringify(value)}` : []));
  const text = clip(oneLine([request.text, ...filled].join(" ")), LONGEST_TEXT);
  const data = {
    at: toDate(clock()),
    callerId: caller.id,
    callerName: oneLine(caller.name),
    channel,
    via,
    text,
    result: "started",
    searchKey: keyOf([caller.id, oneLine(caller.name), channel, text].join(" ")),
  };
  const requestKey = once && key ? fingerprint([key, caller.id, request.text, fields]) : null;
  try {
    return { ...(await db.audit.create({ data: { ...data, requestKey }, select: { id: true } })), repeat: false };
  } catch (error) {
    if (!isDuplicate(error)) throw error;
    return { ...(await db.audit.create({ data, select: { id: true } })), repeat: true };
  }
}

/** A request that did nothing gives its key back, so that the person can try again. */
export async function closeAudit({ db }: Core, id: number, result: AuditResult, detail = ""): Promise<void> {
  await db.audit.updateMany({
    where: { id },
    data: { result, detail: clip(oneLine(detail), 500), ...(result !== "ok" && { requestKey: null }) },
  });
}
