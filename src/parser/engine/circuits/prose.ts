// Circuits that only a sentence names.
import type { Document } from "../../document/model.js";
import { foldCase, sentencesOf, shapeOf, shorten } from "../../document/text.js";
import type { FoundCircuit } from "./found.js";
import { INTERFACE, isIdLike, isPlainlyAnId, prefixBefore, SITE_CODE, withoutMarks } from "./ids.js";
import { impactInWords } from "./impact.js";
import { NAMES_A_CIRCUIT } from "./vocabulary.js";

interface Word {
  id: string;
  from: number;
  to: number;
}

const JOINS = /^(?: ?\([^()]{0,60}\))?,? ?(?:and|or|&|und|et|y|e|en)? ?(?:(?:circuit|service) )?$/i;
const SUFFERS =
  /^(?: \([^()]{0,60}\))? (?:will|may) (?:be (?:down|unavailable|offline|interrupted|affected|impacted|at risk|out of service)|go down|lose|experience|suffer)/;
const NAMES_ANOTHER_THING = /\b(?:router|switch|node|device|card|site|pop|cent(?:er|re)|ups|in|at|on) $/;
const PLANT_OR_TICKET = /^(?:UPS|PDU|GEN|[AS]TS|CRA[CH]|PSU)-?\d|(?:^|-)(?:CHG|CRQ|RFC|MAINT)-?\d/;
const ABOUT_CONTACT = /\b(?:call|phone|tel|hotline|customer services?|service desk)\b/i;

function idsIn(sentence: string): Word[] {
  return [...sentence.matchAll(/[^\s,]*\d[^\s,]*(?:(?<=\/) \/[A-Z]*(?: \/)?)?/g)].flatMap(({ 0: word, index }) => {
    const bare = withoutMarks(word);
    if (!isIdLike(bare) || SITE_CODE.test(bare) || PLANT_OR_TICKET.test(bare)) return [];
    const prefix = prefixBefore(sentence.slice(0, index), bare);
    const id = prefix + bare;
    return /[a-z].*(?:\d\d|-.*\d)|\d\d.*[a-z]|\d{5}|\d\.\d+\.|:/i.test(id)
      ? { id, from: index - prefix.length, to: index + word.length }
      : [];
  });
}

/** Ids that are listed together share what is said of them. */
function groupsIn(sentence: string): Word[][] {
  const groups: Word[][] = [];
  for (const word of idsIn(sentence)) {
    const last = groups.at(-1)?.at(-1);
    if (last && JOINS.test(sentence.slice(last.to, word.from))) groups.at(-1)?.push(word);
    else groups.push([word]);
  }
  return groups;
}

/** Equal for ids of one series: the same prefix, build and length. */
export function familyOf(id: string): string {
  return `${/^\D*/.exec(id)?.[0]} ${shapeOf(id)} ${id.length}`;
}

function circuitsInSentences(sentences: string[]): FoundCircuit[] {
  const families = new Set<string>();
  return sentences.flatMap((sentence) => {
    const groups = groupsIn(sentence);
    return groups.flatMap((group, index) => {
      const [{ id, from }] = group as [Word];
      const before = sentence.slice(Math.max(from - 80, groups[index - 1]?.at(-1)?.to ?? 0), from);
      const lead = foldCase(sentence.slice(Math.max(from - 80, 0), from));
      const after = sentence.slice(group.at(-1)?.to, groups[index + 1]?.[0]?.from);
      const isNamed = NAMES_A_CIRCUIT.test(lead) && !ABOUT_CONTACT.test(before.slice(-30));
      const suffers = isPlainlyAnId(id) && SUFFERS.test(after) && !NAMES_ANOTHER_THING.test(lead);
      if (!families.has(familyOf(id)) && !isNamed && !suffers) return [];
      families.add(familyOf(id));
      const impact = impactInWords(after) ?? impactInWords(before);
      return group.map((word) => ({ id: word.id, impact, source: shorten(sentence) }));
    });
  });
}

export function circuitsInProse({ subject, lines }: Document): FoundCircuit[] {
  const prose = lines.slice(0, 200).filter(({ table }) => !table);
  const inBody = circuitsInSentences(
    prose.flatMap(({ text }) => sentencesOf(text.replace(/\S{100,}/g, "").slice(0, 20_000))),
  );
  // "Your service C-1001 on port xe-0/0/3" names one circuit.
  const services = inBody.filter(({ id }) => !INTERFACE.test(id));
  if (services.length > 0) return services;
  return inBody.length > 0 ? inBody : circuitsInSentences([subject]).map(({ id, source }) => ({ id, source }));
}
