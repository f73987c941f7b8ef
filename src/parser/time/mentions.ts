// Walks a document and notes, for each date and time in it, what its label, heading and column say.
import type { Document } from "../document/model.js";
import { foldCase, labelKey, shorten, wordCount } from "../document/text.js";
import {
  ABOUT_THE_NOTICE,
  kindOf,
  NOT_THE_PLAN,
  roleOf,
  WINDOW_WORD,
  WITHIN_THE_WINDOW,
  type Kind,
  type Role,
} from "./cues.js";
import { findMoments, type Moment } from "./moments.js";
import {
  asSidewaysRow,
  isHeading,
  nextSection,
  NO_SECTION,
  passagesOfRow,
  sentenceBefore,
  timeColumnsOf,
  type Passage,
  type Section,
} from "./passages.js";
import { zoneIn, zoneKey, type Zone } from "./zones.js";

/** Where a time stands, from the most trusted place to the least. */
export const PLACES = ["labelled", "prose", "detail", "subject", "aside"] as const;
export type Place = (typeof PLACES)[number];

export interface Mention extends Moment {
  /** The folded text between the time before it in the same line or cell and this one. */
  glue: string | undefined;
  /** The folded text up to the next time or the end of the line. */
  trail: string;
  role: Role | undefined;
  kind: Kind;
  place: Place;
  /** The zone of its label, row or heading. */
  labelZone: Zone | undefined;
  /** The keys of its label or column header and of the heading above it. */
  labels: string[];
  line: number;
  /** The cell's place in a table's row; 0 outside a table. */
  column: number;
  source: string;
}

const MARKED_AFTER = /^(?: \|(?= \())? ?[-|([] ?([^.,;:()[\]]{3,40})(?:[)\],;]|$)/;
const LAST_WORDS = /^ \**([a-z-]+(?: [a-z]+)?)\**$/;
const CLOSED_MARK = /^ ?[([] ?([^.,;:()[\]]{3,40})[)\],;]/;
const NAMED_BACKUP_AFTER =
  /^,? (?:[a-z]+ ){0,4}(?:as|is|held in|kept in) (?:a |the |our )?(?:back-?up|contingency|fall-?back|reserve)(?: (?:window|night|date))?(?:[.,;]|$| if| in case)|^,? (?:only )?(?:in case (?:the|we|it|of)|if (?:needed|required|necessary))\b/;
/** Hours with no date that follow a telephone number, or that are called usual, are those of no particular work. */
const DESK_HOURS = /\+\d[\d ().-]{8,20}\d.{0,30}$|\b(?:standard|normal|usual|regular) (?:\w+ )?hours\b.{0,20}$/;
const MOVED_AFTER = /^ (?:verschoben|verlegt)\b/;

/** The kind that the words after a time give it, as in "(backup)". Before another time they may be its label. */
function kindAfter(trail: string, isLast: boolean): Kind | undefined {
  if (NAMED_BACKUP_AFTER.test(trail)) return "backup";
  if (MOVED_AFTER.test(trail)) return "new";
  const mark =
    (isLast ? MARKED_AFTER : CLOSED_MARK).exec(trail)?.[1] ?? (isLast ? LAST_WORDS.exec(trail)?.[1] : undefined);
  return mark === undefined ? undefined : kindOf(mark);
}

function kindBetween(
  lead: string,
  trail: string,
  isLast: boolean,
  before: Kind | undefined,
  heading: Kind | undefined,
): Kind {
  const own = kindOf(lead);
  if (own === "backup" && (heading === "old" || /^\W+cancell?ed\b/.test(trail))) return "old";
  if (own) return own;
  if (/\b(?:primary|main)\b/.test(lead)) return heading === "old" || heading === "new" ? heading : "planned";
  return kindAfter(trail, isLast) ?? before ?? heading ?? "planned";
}

/** "Start (local / UTC): 23:00 / 22:00" names the zones of its times in order. */
function zonesInOrder(passage: Passage, [first, second]: Moment[]): Zone[] {
  if (!first || !second || passage.text.slice(first.to, second.from).trim() !== "/") return [];
  const names = /([\w+ ]{2,20})\/([\w+ ]{2,20})\W*$/.exec(
    `${passage.label}${passage.text.slice(0, first.from)}`.slice(-50),
  );
  const zones = names?.slice(1).flatMap((name) => zoneIn(name) ?? []) ?? [];
  return zones.length === 2 ? zones : [];
}

function opensWithRange(text: string, [first, second]: Moment[]): boolean {
  return Boolean(first?.clock && second?.clock && /^ ?(?:[-~]|to) ?$/.test(text.slice(first.to, second.from)));
}

function placeOf(label: string, heading: string, text: string, moments: Moment[]): Place {
  const trail = foldCase(text.slice(moments.at(-1)?.to).slice(0, 120));
  const mayBeLength = moments.length === 1 && !moments[0]?.days && !moments[0]?.zone;
  const isLabel = wordCount(label.trim()) <= (/[:|]/.test(label) ? 10 : 4);
  if (/^work(?:ing)? hours\b/.test(label) && /\beach (?:day|night)\b/.test(trail)) return "labelled";
  if (ABOUT_THE_NOTICE.test(isLabel ? label : label.slice(-40))) return "aside";
  if (DESK_HOURS.test(label) && !moments.slice(0, 10).some(({ days }) => days)) return "aside";
  if (!isLabel) return "prose";
  if (mayBeLength && /\b(?:duration|length|downtime|dauer|duree|duracion)\b/.test(label)) return "aside";
  const hasWords = /[a-z]{2}/.test(label);
  // An entry in an update log: a time, then a sentence.
  if (!hasWords && wordCount(trail) > 5 && !/^ ?[([]/.test(trail) && !opensWithRange(text, moments)) return "prose";
  if (NOT_THE_PLAN.test(label) || heading.startsWith("actual")) return "detail";
  const name = hasWords && (WINDOW_WORD.test(label) || roleOf(label) || kindOf(label)) ? label : `${heading} ${label}`;
  if (WITHIN_THE_WINDOW.test(name) && !/\b(?:maintenance|planned|scheduled|(?:phase|night|day|part) \w)\b/.test(name))
    return "detail";
  return WINDOW_WORD.test(name) || roleOf(label) || kindOf(name) ? "labelled" : "prose";
}

function mentionsIn(passage: Passage, moments: Moment[], section: Section): Mention[] {
  const { text, line, column = 0, source } = passage;
  const mentions: Mention[] = [];
  const zones = zonesInOrder(passage, moments);
  moments.forEach((moment, index) => {
    const previous = mentions.at(-1);
    const written = text.slice(previous?.to ?? 0, moment.from);
    const inSentence = sentenceBefore(written);
    const follows = previous && inSentence.length === written.length ? previous : undefined;
    const label = previous || inSentence.length < written.length ? inSentence : `${passage.label} ${written}`;
    const lead = foldCase(label.replace(/_|(?<=[a-z]{3})(?=[A-Z][a-z])/g, " ")).trim();
    const trail = foldCase(text.slice(moment.to, Math.min(moments[index + 1]?.from ?? Infinity, moment.to + 120)));
    const inherits = follows && !lead.endsWith(":") && !lead.endsWith("changed from");
    // Spreading `moment`, whose shape varies, would be the slowest step in reading a notice.
    const { days, clock, zone, dateTrails, doubt, from, to } = moment;
    mentions.push({
      days,
      clock,
      zone,
      dateTrails,
      doubt,
      from,
      to,
      glue: previous && foldCase(written.slice(0, 200)),
      trail,
      role:
        roleOf(lead) ??
        (follows && (/^[|/]?$/.test(lead) || (/^[([](?!.*\bdate\b)[a-z ]+:?$/.test(lead) && kindOf(lead)))
          ? follows.role
          : undefined),
      kind: kindBetween(lead, trail, index === moments.length - 1, follows?.kind, section.kind),
      place: inherits ? follows.place : placeOf(lead, section.heading, text, moments),
      labelZone:
        zones[index] ??
        (label.length <= 70 ? zoneIn(label) : undefined) ??
        follows?.labelZone ??
        passage.zone ??
        section.zone,
      labels: inherits ? follows.labels : [labelKey(label), labelKey(section.heading)],
      line,
      column,
      source,
    });
  });
  return mentions;
}

/** A line with nothing but a range below a labelled range, or a start below a start, stands under the same label. */
function continuesList(above: Mention, text: string, moments: Moment[]): boolean {
  const [first] = moments;
  if (!first?.days || above.place !== "labelled" || above.kind === "old" || !/[a-z]/.test(above.labels[0] ?? ""))
    return false;
  if (!/^(?:[-*•] |\(?\d\d?[.)] )?$/.test(text.slice(0, first.from)) || !moments.every(({ clock }) => clock))
    return false;
  if (wordCount(text.slice(moments.at(-1)?.to).trim()) > 2 && !opensWithRange(text, moments)) return false;
  return above.glue === undefined
    ? moments.length === 1 &&
        above.role !== undefined &&
        above.clock !== undefined &&
        zoneKey(above.zone) === zoneKey(first.zone)
    : moments.length === 2;
}

/** "Secondary router: ..." below "Primary router: ..." is as much a window, though its label does not say so. */
function isSibling(above: Mention, { place, labels: [own = ""] }: Mention): boolean {
  // Straight below the dates, these are the hours of the work and not of the sender's desk.
  if (/^work(?:ing)? hours$/.test(own)) return above.place === "labelled" && !above.clock;
  const words = above.labels[0]?.split(" ") ?? [];
  return (
    above.place === "labelled" &&
    place === "prose" &&
    wordCount(own) === words.length &&
    own.split(" ").some((word) => words.includes(word))
  );
}

export function findMentions({ subject, lines }: Document): Mention[] {
  const mentions: Mention[] = [];
  const inLines = lines.map(({ table, text }) => (table ? [] : findMoments(text)));
  const lastTimed = lines.findLastIndex(({ table }, index) => table ?? inLines[index]?.length);
  let section = NO_SECTION;
  let above = "";
  let timeColumns: number[] = [];
  let columnNames: string[] = [];
  for (const [index, line] of lines.slice(0, lastTimed + 1).entries()) {
    const { table, text } = line;
    const last = mentions.at(-1);
    const [count, moments = []] = [mentions.length, inLines[index]];
    const add = (passage: Passage, found: Moment[]): void =>
      mentionsIn(passage, found, section).forEach((mention) => mentions.push(mention));
    const sideways = moments.length > 0 ? asSidewaysRow(line, columnNames) : undefined;
    // The times of an old row may be struck out, which leaves only its name.
    if (moments.length === 0 && !(line.bare && kindOf(line.key) === "old"))
      columnNames = table ? [] : (line.cells ?? []);
    if (sideways) {
      for (const passage of passagesOfRow(sideways, index, [...(line.cells ?? []).keys()]))
        add(passage, findMoments(passage.text));
    } else if (table) {
      if (table !== lines[index - 1]?.table) timeColumns = timeColumnsOf(table);
      for (const passage of passagesOfRow(line, index, timeColumns)) add(passage, findMoments(passage.text));
    } else if (moments.length > 0) {
      // A cell may break between its date and its time.
      const adjoins = last?.line === index - 1;
      const isBroken = adjoins && moments[0]?.from === 0 && !moments[0].days && !last.clock;
      const isListed = adjoins && continuesList(last, text, moments);
      const label = isBroken || isListed ? `${last.labels[0]}:` : line.key === "" || line.bare ? above : "";
      add({ text, label, line: index, source: shorten(text) }, moments);
      if (isListed) for (const mention of mentions.slice(count)) mention.labels = last.labels;
      if (adjoins && opensWithRange(text, moments))
        for (const mention of mentions.slice(count)) if (isSibling(last, mention)) mention.place = "labelled";
    }
    const hasTimes = mentions.length > count;
    const newest = mentions.at(-1);
    if (!hasTimes) section = nextSection(section, line);
    else if (newest?.clock && (newest.role !== "start" || newest.glue !== undefined))
      // A leading spread that gains a key is slow in Node 20, and this runs for each row of a table.
      section = Object.assign({}, section, { hasWindow: true });
    above = !hasTimes && line.key !== "" && isHeading(line) ? `${text.replace(/:$/, "")}:` : "";
  }
  const inSubject = mentionsIn(
    { text: subject, label: "", line: -100, source: `subject: ${shorten(subject)}` },
    findMoments(subject),
    NO_SECTION,
  );
  return [...mentions, ...inSubject.map((mention): Mention => ({ ...mention, place: "subject" }))];
}
