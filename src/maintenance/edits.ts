import type { Person } from "../chat/person.js";
import type { Moment } from "../core.js";
import { fingerprint } from "../hash.js";
import { json } from "../store/database.js";
import { memosOf } from "../store/memo.js";
import { rowsFor } from "./identity.js";
import { refold, type Refolded } from "./refold.js";
import { OWN_WORK, type Statement } from "./state.js";

export type Subject = Pick<Statement, "carrier" | "carrierName" | "provider" | "maintenanceId">;

/** A statement by a person that says only what is given. */
export function statementAbout(
  { carrier, carrierName, provider, maintenanceId }: Subject,
  said: Partial<Statement>,
): Statement {
  return {
    carrier,
    carrierName,
    provider,
    maintenanceId,
    account: "",
    status: "NO-CHANGE",
    windows: [],
    circuits: [],
    stamp: null,
    sequence: null,
    uid: null,
    organizer: "",
    summary: "",
    metadata: { provider: "genericprovider", parsers: ["person"], generatedByLlm: false, warnings: [] },
    ...said,
  };
}

/** The identity of the team's next piece of work. Needs a transaction. */
export async function nextOwnWork({ tx }: Moment): Promise<Subject> {
  const memos = memosOf(tx, "own-work");
  const number = Number((await memos.get("last")) ?? 0) + 1;
  await memos.set("last", String(number));
  return { carrier: OWN_WORK, carrierName: "Own work", provider: OWN_WORK, maintenanceId: `OWN-${number}` };
}

/** Adds a person's edit to a maintenance's readings, creating the maintenance if need be. Needs a transaction. */
export async function recordEdit(
  at: Moment,
  author: Person,
  subject: Subject,
  said: Partial<Statement>,
): Promise<Refolded> {
  const blank = statementAbout(subject, {});
  const maintenanceId = (await rowsFor(at, [blank]))(blank);
  const known = await at.tx.reading.findMany({ where: { maintenanceId }, select: { hash: true, noticeId: true } });
  const seen = known.filter(({ noticeId }) => noticeId !== null).map(({ hash }) => hash);
  const statement = statementAbout(subject, { ...said, stamp: Math.floor(at.now), seen });
  const number = known.length - seen.length;
  const hash = `edit-${String(number).padStart(6, "0")}-${fingerprint(statement)}`;
  await at.tx.reading.createMany({
    data: { maintenanceId, hash, author: author.name, confirmed: true, data: json(statement) },
  });
  const result = (await refold(at, [maintenanceId])).get(maintenanceId);
  if (!result) throw new Error(`The edit of ${subject.maintenanceId} left no state.`);
  return result;
}
