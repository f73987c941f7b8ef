import { sitesOf } from "../inventory/circuit.js";
import type { Subject } from "../inventory/lookup.js";
import type { Risk } from "../inventory/risk.js";
import type { Assessment } from "../inventory/what-if.js";
import { labelOf, worstImpact } from "../maintenance/state.js";
import { listSome } from "../text.js";
import type { Span } from "../time/clock.js";
import { formatDuration } from "../time/duration.js";
import type { Viewpoint } from "../time/format.js";
import { joined, paragraph, someLines, strong, type Card, type Line } from "./card.js";
import type { Headline } from "./headline.js";
import { IMPACT_WORDS, riskPhrase, riskTone, short, time } from "./wording.js";

const MOST_LINES = 6;

const wouldPhrase = (risk: Risk): string => riskPhrase(risk, risk.possible ? "might be" : "would be");

function verdict({ inherent, clashes, freezes, otherWork }: Assessment, subject: Subject): Headline {
  const name = short(subject.name);
  const [clash] = clashes;
  const stranded = inherent.find(({ kind }) => kind === "isolated");
  if (stranded) return { tone: "danger", text: `Not safe at any time: ${wouldPhrase(stranded)} without ${name}` };
  if (clash) {
    const already = subject.kind === clash.place.kind && subject.name === clash.place.name;
    return {
      tone: riskTone(clash),
      text: `Not safe: ${already ? `${riskPhrase(clash)} by other work then` : wouldPhrase(clash)}`,
    };
  }
  if (freezes[0])
    return { tone: "warning", text: `Not safe: that is in the change freeze "${short(freezes[0].name)}"` };
  if (otherWork.length > 0)
    return { tone: "warning", text: "Take care: nothing more would be cut off, but other work overlaps" };
  if (subject.circuits.every((circuit) => circuit.active && sitesOf(circuit).length + circuit.groups.length === 0))
    return { tone: "warning", text: `Cannot tell: the inventory gives ${name} no site or group` };
  return { tone: "good", text: `Safe: no known work clashes with taking ${name} down then` };
}

export function checkCard(
  subject: Subject,
  slot: Span,
  assessment: Assessment,
  viewpoint: Viewpoint,
): Omit<Card, "buttons"> {
  const { inherent, clashes, freezes, otherWork, nextClear } = assessment;
  const { tone, text } = verdict(assessment, subject);
  const causes = new Set(clashes.flatMap((risk) => risk.causes.map(({ id }) => id)));
  const clashLine = (risk: Risk): Line =>
    joined([
      strong(wouldPhrase(risk)),
      time(risk.start, risk.end, viewpoint),
      `overlaps ${listSome(
        risk.causes.map(({ label }) => short(label)),
        3,
      )}`,
    ]);
  const inherentLine = (risk: Risk): Line => [
    `At any time, ${wouldPhrase(risk)}`,
    risk.kind === "unprotected" && risk.lostShare !== null
      ? `, with ${Math.round(100 * risk.lostShare)}% of its bandwidth lost.`
      : ".",
  ];
  const neverSafe = inherent.some(({ kind }) => kind === "isolated");
  const offer: Line = [
    strong(neverSafe ? "Next slot with no other clash: " : "Next safe slot: "),
    time(nextClear.start, nextClear.end, viewpoint),
  ];
  return {
    tone,
    title: text,
    blocks: [
      ...paragraph([
        joined([
          strong(short(subject.name)),
          time(slot.start, slot.end, viewpoint),
          formatDuration(slot.end - slot.start),
        ]),
      ]),
      ...paragraph([
        ...someLines(clashes, MOST_LINES, clashLine),
        ...someLines(freezes, MOST_LINES, ({ name, start, end }) => [
          `Change freeze "${short(name)}": `,
          time(start, end, viewpoint),
        ]),
        ...someLines(
          otherWork.filter(({ id }) => !causes.has(id)),
          MOST_LINES,
          ({ state }) => [`Also then: ${short(labelOf(state))} (${IMPACT_WORDS[worstImpact(state)]})`],
        ),
        ...someLines(inherent, MOST_LINES, inherentLine),
      ]),
      ...paragraph(nextClear.start > slot.start ? [offer] : []),
    ],
  };
}
