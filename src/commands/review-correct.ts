import type { Form } from "../cards/form.js";
import { STATUS_WORDS } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { carrierKeyOf, carrierKeysOfWork, isProviderAmong } from "../inventory/providers.js";
import { statementAbout, type Subject } from "../maintenance/edits.js";
import { applyNotice, correctionsOf, noticeLabel, uncorrectedOf, type Correction } from "../maintenance/notices.js";
import { identityOf } from "../maintenance/identity.js";
import { toMaintenances } from "../maintenance/record.js";
import { OWN_WORK, type Statement } from "../maintenance/state.js";
import { findCarrier } from "../parser/carriers/index.js";
import { STATUSES, type Status } from "../parser/reading.js";
import { json, type Row } from "../store/database.js";
import { clip, keyOf, oneLine } from "../text.js";
import { toDate, toSeconds } from "../time/clock.js";
import { openForm, toCaller, type Call } from "./command.js";
import { commandLine } from "./line.js";
import { resultCard } from "./listing.js";
import { checkedNote } from "./note.js";
import {
  affectedField,
  affectedFrom,
  commentField,
  impactField,
  PLAN_OPTIONS,
  windowsField,
  windowsFrom,
} from "./plan-input.js";

export const CORRECTION_OPTIONS = [...PLAN_OPTIONS.filter((name) => name !== "device"), "provider", "id", "status"];

function form(notice: Row.Notice, base: Statement | undefined, zone: string): Form {
  const label = noticeLabel(notice.id);
  const choices = STATUSES.map((value) => ({
    value,
    label: value === "NO-CHANGE" ? "unchanged" : STATUS_WORDS[value],
  }));
  return {
    title: `Correct notice ${label}`,
    submitLabel: "Save",
    command: commandLine("review", "correct", label, `tz:${zone}`),
    intro: `Enter what the notice really says. ${clip(notice.subject, 200)}`,
    fields: [
      { name: "provider", label: "Carrier", kind: "text", ...(base && { value: clip(base.carrierName, 150) }) },
      { name: "id", label: "Carrier's ticket", kind: "text", ...(base && { value: base.maintenanceId }) },
      { name: "status", label: "Status", kind: "choice", choices, value: base?.status ?? "CONFIRMED" },
      windowsField(base?.windows ?? [], zone),
      affectedField("circuit", base?.circuits.map(({ id }) => id) ?? []),
      impactField("Sets the impact of every circuit."),
      commentField(base?.summary ?? ""),
    ],
  };
}

function parseStatus(text: string): Status {
  const status = STATUSES.find((candidate) =>
    [candidate, STATUS_WORDS[candidate]].some((name) => keyOf(name) === keyOf(text)),
  );
  if (!status) throw new UserError(`"${clip(text, 40)}" is not a status. Use one of ${STATUSES.join(", ")}.`, "status");
  return status;
}

async function subjectFrom({ core, input }: Call, base: Statement | undefined): Promise<Subject> {
  const name = clip(oneLine(input.option("provider") ?? base?.carrierName ?? ""), 150);
  const maintenanceId = clip(oneLine(input.option("id") ?? base?.maintenanceId ?? ""), 200);
  const carrier = carrierKeyOf(name);
  if (!carrier || carrier === OWN_WORK) throw new UserError("Say which carrier sent it (provider:NAME).", "provider");
  if (!maintenanceId) throw new UserError("Give the carrier's ticket number (id:TICKET).", "id");
  if (base && keyOf(name) === keyOf(base.carrierName)) return { ...base, maintenanceId };
  // The parser may know this carrier by another key, such as its mail domain.
  const sameTicket = toMaintenances(await core.db.maintenance.findMany({ where: { key: keyOf(maintenanceId) } }));
  const known = sameTicket.find(({ state }) => isProviderAmong(name, carrierKeysOfWork(state)));
  return known?.state ?? { carrier, carrierName: findCarrier(name)?.name ?? name, provider: carrier, maintenanceId };
}

async function correctedReading(call: Call, notice: Row.Notice, base: Statement | undefined): Promise<Statement> {
  const { input, viewpoint } = call;
  const subject = await subjectFrom(call, base);
  const statusText = input.option("status");
  const status = statusText ? parseStatus(statusText) : (base?.status ?? "CONFIRMED");
  const windows = windowsFrom(input, viewpoint, base?.windows) ?? base?.windows ?? [];
  if (windows.length === 0 && (status === "CONFIRMED" || status === "TENTATIVE"))
    throw new UserError("Say when the work takes place.", "windows");
  const { carrier, carrierName, provider, maintenanceId } = subject;
  // It keeps the notice's own date, and so takes the notice's place among the carrier's others.
  const blank = statementAbout(subject, {
    stamp: Math.floor(toSeconds(notice.sentAt ?? notice.receivedAt)),
    organizer: notice.sender,
  });
  const reading = { ...blank, ...base, carrier, carrierName, provider, maintenanceId, status, windows };
  return {
    ...reading,
    circuits: affectedFrom(input, "circuit", base?.circuits),
    summary: checkedNote(input.option("comment") ?? "", "comment") || reading.summary,
    metadata: { ...reading.metadata, warnings: [] },
  };
}

/** Replaces one reading of a notice: the one whose ticket is given, or else the first not yet corrected. */
export async function correct(call: Call, notice: Row.Notice): Promise<Answer> {
  const { core, input, request, viewpoint } = call;
  const [parsed, corrections] = [uncorrectedOf(notice), correctionsOf(notice)];
  const readings = [...parsed, ...corrections.map(({ reading }) => reading)];
  const base =
    readings.find(({ maintenanceId }) => keyOf(maintenanceId) === keyOf(input.option("id") ?? "")) ?? readings[0];
  if (!CORRECTION_OPTIONS.some((name) => input.has(name))) return openForm(call, form(notice, base, viewpoint.zone));

  const earlier = corrections.find(({ reading }) => reading === base);
  const replaces = earlier ? earlier.replaces : base ? identityOf(base) : null;
  const correction: Correction = {
    replaces,
    author: request.caller.name,
    reading: await correctedReading(call, notice, base),
  };
  const remaining = parsed.filter((reading) => reading !== base).length;
  return transact(core, async (at) => {
    const data = {
      corrections: json([...corrections.filter((other) => other !== earlier), correction]),
      ...(remaining === 0 && { decision: "confirmed", decidedBy: request.caller.name, decidedAt: toDate(at.now) }),
    };
    const results = await applyNotice(at, await at.tx.notice.update({ where: { id: notice.id }, data }));
    const wanted = JSON.stringify(identityOf(correction.reading));
    const result = results.find(({ maintenance }) => JSON.stringify(identityOf(maintenance.state)) === wanted);
    if (!result) throw new Error(`The correction of ${noticeLabel(notice.id)} left no maintenance.`);
    const rest = remaining > 0 ? `; ${remaining} more in it to confirm or correct` : "";
    return toCaller(await resultCard(at, `Corrected ${noticeLabel(notice.id)}${rest}`, result.maintenance, viewpoint));
  });
}
