// Lines as Adaptive Card elements. A TextBlock reads Markdown, so all outside text goes in a TextRun, which does not.
import { isMention, type Inline, type Line } from "../../src/cards/card.js";
import { splitId } from "../../src/chat/person.js";
import { HOUR } from "../../src/time/clock.js";
import { isGuid } from "./settings.js";

export type Element = { type: string } & Record<string, unknown>;

export interface Style {
  size?: "small" | "medium";
  weight?: "bolder";
  isSubtle?: true;
  color?: "attention";
}

export interface MentionEntity {
  type: "mention";
  text: string;
  mentioned: { id: string; name: string };
}

/** Even a TextRun expands {{DATE()}} and {{TIME()}}, which would show a time that is not ours. */
export function literal(text: string): string {
  return text.replace(/\{(?=\{|$)|<(?=[a-z/]|$)/gi, "$&\u200b");
}

/** Each viewer's client fills these in. Milliseconds break them, and so does a year that has not four digits. */
function forViewer(start: number, end: number | null): string {
  const stamp = (at: number): string => new Date(Math.floor(at) * 1000).toISOString().replace(".000Z", "Z");
  if ([start, end ?? start].some((at) => !/^\d{4}-/.test(stamp(at)))) return "";
  const time = (at: number): string => `{{TIME(${stamp(at)})}}`;
  const dayAndTime = (at: number): string => `{{DATE(${stamp(at)}, SHORT)}} ${time(at)}`;
  const until = end === null ? "" : ` – ${end - start < 20 * HOUR ? time(end) : dayAndTime(end)}`;
  return ` (${dayAndTime(start)}${until} for you)`;
}

function runOf(inline: Inline, style: Style): Element {
  const run = (text: string, more = {}): Element => ({ type: "TextRun", text, ...style, ...more });
  if (typeof inline === "string") return run(literal(inline));
  const text = literal(inline.text);
  switch (inline.kind) {
    case "strong":
      return run(text, { weight: "bolder" });
    case "struck":
      return run(text, { strikethrough: true });
    case "code":
      return run(text, { fontType: "monospace" });
    case "time":
      return run(text + forViewer(inline.start, inline.end));
    case "mention":
      return run(text);
    case "link":
      return run(text, { color: "accent", underline: true, selectAction: { type: "Action.OpenUrl", url: inline.url } });
  }
}

/** Text alone notifies nobody: a mention needs this beside it. */
export function entityOf(inline: Inline): MentionEntity | null {
  if (!isMention(inline)) return null;
  const { platform, local } = splitId(inline.id);
  if (platform !== "teams" || !(isGuid(local) || local.startsWith("29:"))) return null;
  const name = inline.text.replace(/[^\p{L}\p{M}\p{N},.'-]+/gu, " ").trim() || "someone";
  return { type: "mention", text: `<at>${name}</at>`, mentioned: { id: local, name } };
}

export function richText(line: Line, style: Style = {}): Element {
  return { type: "RichTextBlock", inlines: line.map((inline) => runOf(inline, style)) };
}

/** Teams reads a mention only in a TextBlock, so each gets a column of its own within the line. */
export function renderLine(line: Line, style: Style = {}): Element {
  const pieces: (Line | MentionEntity)[] = [];
  for (const inline of line) {
    const [entity, last] = [entityOf(inline), pieces.at(-1)];
    if (!entity && Array.isArray(last)) last.push(inline);
    else pieces.push(entity ?? [inline]);
  }
  if (pieces.every((piece) => Array.isArray(piece))) return richText(line, style);
  const columns = pieces.map((piece) => ({
    type: "Column",
    width: "auto",
    spacing: "small",
    items: [
      Array.isArray(piece) ? richText(piece, style) : { type: "TextBlock", text: piece.text, wrap: true, ...style },
    ],
  }));
  return { type: "ColumnSet", columns };
}
