import type { Person } from "../chat/person.js";

/**
 * A piece of a line. Every string in a card is literal text, wherever it came from: a renderer must escape all of
 * it, and only a `mention` may notify anyone.
 */
export type Inline =
  | string
  | { kind: "strong" | "code" | "struck"; text: string }
  /** `text` is complete in itself. A platform that knows the viewer's zone adds the time in that zone. */
  | { kind: "time"; text: string; start: number; end: number | null }
  /** A person or group. On another platform than their own, only `text` is shown. */
  | { kind: "mention"; text: string; id: string }
  /** Made by `link`, and never from anything in a notice. */
  | { kind: "link"; text: string; url: string };

export type Mention = Extract<Inline, { kind: "mention" }>;

export type Line = Inline[];

export interface Button {
  label: string;
  /** The command line that a click runs, as the person who clicked. */
  command: string;
  style?: "primary" | "danger";
}

export type Block =
  | { kind: "heading"; text: string }
  | { kind: "text"; lines: Line[]; button?: Button }
  /** Small print. */
  | { kind: "aside"; lines: Line[] };

export type Tone = "danger" | "warning" | "info" | "good" | "muted";

export const TONE_MARKS: Record<Tone, string> = { danger: "🔴", warning: "🟠", info: "🔵", good: "🟢", muted: "⚪" };

/** A message in no platform's format. */
export interface Card {
  /** Answers "do I need to care?", and leads the notification. */
  title: string;
  /** Says what and when. It stands under the title, in a notification too. */
  subtitle?: Line;
  tone: Tone;
  blocks: Block[];
  buttons: Button[];
  /** A command that shows whatever a platform's limits cut off. */
  more?: string;
  /** The text must stand without it: a platform may be unable to show it. */
  image?: { png: Uint8Array; fileName: string; description: string };
}

export function strong(text: string): Inline {
  return { kind: "strong", text };
}

export function code(text: string): Inline {
  return { kind: "code", text };
}

export function struck(text: string): Inline {
  return { kind: "struck", text };
}

export function mention(person: Person): Inline {
  return { kind: "mention", text: person.name, id: person.id };
}

const LONGEST_URL = 400;

/** Plain text unless the address is an ordinary web address. */
export function link(text: string, address: string): Inline {
  const url = URL.canParse(address) ? new URL(address).href : "";
  return /^https?:/.test(url) && url.length <= LONGEST_URL ? { kind: "link", text, url } : text;
}

export function heading(text: string): Block {
  return { kind: "heading", text };
}

/** No block at all when there are no lines. */
export function paragraph(lines: Line[], button?: Button): Block[] {
  return lines.length > 0 ? [{ kind: "text", lines, ...(button && { button }) }] : [];
}

export function aside(lines: Line[]): Block[] {
  return lines.length > 0 ? [{ kind: "aside", lines }] : [];
}

export function simpleCard(tone: Tone, title: string, lines: Line[] = [], buttons: Button[] = []): Card {
  return { tone, title, blocks: paragraph(lines), buttons };
}

/** Joins the parts that are present. */
export function joined(parts: (Inline | null | undefined | false)[], separator = " · "): Line {
  return parts
    .filter((part): part is Inline => Boolean(part))
    .flatMap((part, index) => (index ? [separator, part] : [part]));
}

/** The first `most` items as lines, then how many were left out. */
export function someLines<Item>(items: readonly Item[], most: number, toLine: (item: Item) => Line): Line[] {
  const lines = items.slice(0, most).map(toLine);
  return items.length > most ? [...lines, [`and ${items.length - most} more`]] : lines;
}

export function linesIn({ blocks }: Card): Line[] {
  return blocks.flatMap((block) => (block.kind === "heading" ? [] : block.lines));
}

export function mapInlines(card: Card, change: (inline: Inline) => Inline): Card {
  const blocks = card.blocks.map((block) =>
    block.kind === "heading" ? block : { ...block, lines: block.lines.map((line) => line.map(change)) },
  );
  return { ...card, blocks };
}

export function isMention(inline: Inline): inline is Mention {
  return typeof inline !== "string" && inline.kind === "mention";
}

/** What a phone shows of a card. */
export function notificationOf({ tone, title, subtitle = [] }: Card): string {
  return [`${TONE_MARKS[tone]} ${title}`, subtitle.map(textOf).join("")].filter(Boolean).join(" · ");
}

export function textOf(inline: Inline): string {
  return typeof inline === "string" ? inline : inline.text;
}
