// Slack's markup, outwards and inwards.
import type { Inline, Line } from "../../src/cards/card.js";
import { splitId, type Person } from "../../src/chat/person.js";
import { HOUR } from "../../src/time/clock.js";

const LOOK_ALIKES: Record<string, string> = { "*": "∗", _: "＿", "~": "∼", "`": "ˋ" };
// mrkdwn has no escape for these. Inside a word they do nothing, so ids such as edge_1 are left as they are.
const LIVE_MARKER = /`|(?<![A-Za-z0-9])[*_~]|[*_~](?![A-Za-z0-9])/g;

/** Disarms mentions and links. */
export function escapeControls(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function literal(text: string): string {
  return escapeControls(text.replace(LIVE_MARKER, (marker) => LOOK_ALIKES[marker] ?? marker));
}

/** A marker works only when it touches the text. */
export function marked(marker: string, text: string): string {
  const core = text.trim();
  const start = text.indexOf(core);
  return core ? `${text.slice(0, start)}${marker}${core}${marker}${text.slice(start + core.length)}` : text;
}

/** Slack fills these in for each viewer, and prints no zone. */
function forViewer(start: number, end: number | null): string {
  const token = (at: number, format: string): string =>
    `<!date^${Math.floor(at)}^${format}|${new Date(at * 1000).toISOString().slice(11, 16)} UTC>`;
  const from = token(start, "{date_short} {time}");
  if (end === null) return from;
  return `${from} – ${token(end, end - start < 20 * HOUR ? "{time}" : "{date_short} {time}")}`;
}

function mentionOf(id: string, text: string): string {
  const { platform, local } = splitId(id);
  if (platform !== "slack") return literal(text);
  if (/^[UW][A-Z0-9]+$/.test(local)) return `<@${local}>`;
  if (/^S[A-Z0-9]+$/.test(local)) return `<!subteam^${local}>`;
  return local === "here" || local === "channel" ? `<!${local}>` : literal(text);
}

function renderInline(inline: Inline): string {
  if (typeof inline === "string") return literal(inline);
  switch (inline.kind) {
    case "strong":
      return marked("*", literal(inline.text));
    case "struck":
      return marked("~", literal(inline.text));
    case "code":
      return marked("`", escapeControls(inline.text.replaceAll("`", "ˋ")));
    case "time":
      return `${literal(inline.text)} (${forViewer(inline.start, inline.end)} for you)`;
    case "mention":
      return mentionOf(inline.id, inline.text);
    case "link":
      return `<${escapeControls(inline.url).replaceAll("|", "%7C")}|${literal(inline.text)}>`;
  }
}

export function renderLine(line: Line): string {
  // Even escaped, a leading > makes a quotation.
  return line
    .map(renderInline)
    .join("")
    .replace(/^\s*(?=&gt;)/, "\u200b");
}

/** What a person typed, without the markup that Slack wraps around mentions, channels and addresses. */
export function readTyped(markup: string): { text: string; mentioned: Person[] } {
  const mentioned: Person[] = [];
  const unescape = (text: string): string =>
    text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  const text = markup.replace(
    /<([^<>|]+)(?:\|([^<>]*))?>/g,
    (_, target: string, label: string | undefined, at: number) => {
      const id = /^(?:@|!subteam\^)([A-Z0-9]+)$/.exec(target)?.[1];
      if (id) {
        const name = label?.replace(/^@/, "") || id;
        mentioned.push({ id: `slack:${id}`, name: unescape(name) });
        return `@${name.replace(/\s+/g, "-")}`;
      }
      if (target.startsWith("#")) {
        const isOption = /channel[:= ] ?$/i.test(markup.slice(Math.max(0, at - 10), at));
        return label && !isOption ? `#${label}` : `slack:${target.slice(1)}`;
      }
      if (target.startsWith("!")) return `@${target.slice(1)}`;
      // Slack makes a link of anything like a host's name. Words that someone linked keep their address beside them.
      if (label)
        return target.replace(/\/$/, "").endsWith(label.replace(/\/$/, "")) || target.startsWith("tel:")
          ? label
          : `${label} (${target})`;
      return target.replace(/^mailto:/, "");
    },
  );
  return { text: unescape(text), mentioned };
}
