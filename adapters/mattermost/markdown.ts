// Mattermost's Markdown, in which mentions, links and emoji need no special markup to take effect.
import type { Inline, Line } from "../../src/cards/card.js";
import { splitId } from "../../src/chat/person.js";
import { isMattermostId } from "./client.js";

/** A zero-width space: it shows as nothing, and ends whatever the text before it would have begun. */
const BREAK = "\u200b";
/** An underscore inside a word does nothing, so ids such as edge_1 are left as they are. */
const MARKER = /[\\`*~[\]#|$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g;
/** What starts a mention, a bare link or an emoji. */
const TRIGGER = /@|(?<![a-z0-9:])\/(?=\/)|:(?=\/|[\w+-]+:)|www\d{0,3}(?=\.)|\b(?:mailto|tel)(?=:)/gi;

function literal(text: string): string {
  return text
    .replace(TRIGGER, `$&${BREAK}`)
    .replace(MARKER, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** A marker works only when it touches the text, and not always when it touches punctuation. */
function marked(marker: string, text: string): string {
  const core = text.trim();
  if (!core) return text;
  const start = text.indexOf(core);
  const padded = core.replace(/^(?![\p{L}\p{N}])|(?<![\p{L}\p{N}])$/gu, BREAK);
  return `${text.slice(0, start)}${marker}${padded}${marker}${text.slice(start + core.length)}`;
}

/** Escapes do not work in code, and the server turns Slack's <...> into links and mentions even there. */
function codeSpan(text: string): string {
  return text.trim() ? `\`${text.replaceAll("`", "ˋ").replaceAll("<", "‹").replaceAll("@", `@${BREAK}`)}\`` : text;
}

/** A person is known by id and mentioned by user name. A group, or `here`, has its name for an id. */
function mentionOf(id: string, text: string): string {
  const { platform, local } = splitId(id);
  const name = isMattermostId(local) ? text : local;
  return platform === "mattermost" && /^[a-z0-9]+([._-]+[a-z0-9]+)*$/i.test(name) ? `@${name}` : literal(text);
}

function address(url: string): string {
  return url.replace(/[()\\|<>@ `]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

function renderInline(inline: Inline): string {
  if (typeof inline === "string") return literal(inline);
  switch (inline.kind) {
    case "strong":
      return marked("**", literal(inline.text));
    case "struck":
      return marked("~~", literal(inline.text));
    case "code":
      return codeSpan(inline.text);
    case "time":
      return literal(inline.text);
    case "mention":
      return mentionOf(inline.id, inline.text);
    case "link":
      return `[${literal(inline.text)}](${address(inline.url)})`;
  }
}

export function renderLine(line: Line): string {
  // Pieces that touch could make markup together: "!" before a link makes an image of it.
  const joined = line
    .map(renderInline)
    .reduce((before, piece) => before + (/\S$/.test(before) && /^\S/.test(piece) ? BREAK : "") + piece, "");
  // These would start a list, a rule, a heading's underline or a table's.
  return joined.trim().replace(/^(?=[-+=:]|\d+[.)])/, BREAK);
}
