// What `circuit`, `site` and `device` share.
import { heading, paragraph, someLines, code, joined, type Block, type Card, type Line } from "../cards/card.js";
import { listBlocks } from "../cards/overview.js";
import { describeCircuit, riskLine, riskTone, short } from "../cards/wording.js";
import { compareText } from "../collections.js";
import { moment } from "../core.js";
import type { Answer } from "../chat/request.js";
import { UserError } from "../errors.js";
import { placeKey, type Circuit } from "../inventory/circuit.js";
import { segmentsAround } from "../inventory/exposure.js";
import { circuitReference, subjectCalled, type Subject, type SubjectKind } from "../inventory/lookup.js";
import { mergeSegments } from "../inventory/risk.js";
import { openWorkOn } from "../inventory/work.js";
import { situationsOf } from "../maintenance/situation.js";
import { count, keyOf } from "../text.js";
import { openForm, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { withListCaveats } from "./listing.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";

const MOST_RISKS = 5;
const ROWS_A_PAGE = 8;

/** Answers about what the command's words name, or an option such as group:NAME; without either, asks for a name. */
export function aboutSubject(
  kinds: readonly SubjectKind[],
  answer: (call: Call, subject: Subject) => Promise<Answer>,
): Command["run"] {
  return async (call) => {
    const { core, input, command, request } = call;
    const stated = kinds.find((kind) => input.option(kind));
    const typed = stated ? input.option(stated) : (input.option("name") ?? input.words.join(" "));
    if (!typed && request.via === "form") throw new UserError(`Say which ${command.name}.`, "name");
    if (!typed) {
      const fields = [{ name: "name", label: "Name", kind: "text" as const }];
      return openForm(call, { title: `Which ${command.name}?`, submitLabel: "Show", command: command.name, fields });
    }
    // The buttons that turn a page repeat the request's line, which for a form lacks the name.
    const text = request.via === "form" ? commandLine(command.name, typed) : request.text;
    return answer(
      { ...call, request: { ...request, text } },
      await subjectCalled(core.db, stated ? [stated] : kinds, typed),
    );
  };
}

export function circuitCount(circuits: readonly Circuit[]): string {
  const idle = circuits.filter(({ active }) => !active).length;
  return `${count(circuits.length - idle, "active circuit")}${idle > 0 ? ` and ${idle} not in service` : ""}`;
}

function circuitLine(circuit: Circuit): Line {
  return joined([code(short(circuit.circuitId)), short(circuit.provider), describeCircuit(circuit)]);
}

/** Its risks, then `details` or else its circuits, then the work on it. Both lists turn their pages together. */
export async function subjectCard(
  call: Call,
  { kind, name, circuits }: Subject,
  title: string,
  details?: Block[],
): Promise<Card> {
  const at = moment(call.core);
  const refs = circuits.map(({ ref }) => ref);
  const work = await openWorkOn(at, refs);
  const ids = new Set(work.map(({ id }) => id));
  const isPlace = kind === "site" || kind === "group";
  const risks = mergeSegments(await segmentsAround(at.tx, refs, at.now)).filter(
    ({ place, end, causes }) =>
      end > at.now && (isPlace ? placeKey(place) === `${kind}:${keyOf(name)}` : causes.some(({ id }) => ids.has(id))),
  );
  const page = pageOf(call, Math.max(circuits.length, work.length), ROWS_A_PAGE);
  const sorted = circuits.toSorted(
    (a, b) => Number(b.active) - Number(a.active) || compareText(a.circuitId, b.circuitId),
  );
  const situations = await situationsOf(at, itemsOn(page, work));
  const checked = kind === "circuit" ? circuitReference(circuits[0]) : name;
  const card = pagedCard(page, {
    tone: risks[0] ? riskTone(risks[0]) : "info",
    title,
    blocks: [
      ...paragraph(someLines(risks, MOST_RISKS, (risk) => riskLine(risk, call.viewpoint))),
      ...(details ?? paragraph(itemsOn(page, sorted).map(circuitLine))),
      heading(work.length > 0 ? `${count(work.length, "maintenance")} to come` : "No maintenance to come"),
      ...situations.flatMap((situation) => listBlocks(situation, call.viewpoint)),
    ],
    buttons: kind === "group" ? [] : [{ label: "Check a slot", command: commandLine("check", `${kind}:${checked}`) }],
  });
  return withListCaveats(call, card);
}
