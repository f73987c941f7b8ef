// The pieces that several pages share.
import type { Inline, Line, Tone } from "../../src/cards/card.js";
import { IMPACT_WORDS } from "../../src/cards/wording.js";
import type { AffectedCircuit } from "../../src/parser/reading.js";
import { toDate } from "../../src/time/clock.js";
import { markup, type Content, type Markup } from "../../src/timeline/markup.js";

function inline(piece: Inline): Content {
  if (typeof piece === "string") return piece;
  switch (piece.kind) {
    case "strong":
      return markup`<strong>${piece.text}</strong>`;
    case "code":
      return markup`<code>${piece.text}</code>`;
    case "struck":
      return markup`<s>${piece.text}</s>`;
    case "time": {
      // A narrow screen breaks between the two zones, and never between a time and its zone.
      const halves = piece.text.split(/ (?=\()/).map((half, index) => [index > 0 && " ", markup`<span>${half}</span>`]);
      return markup`<time datetime="${toDate(piece.start).toISOString()}">${halves}</time>`;
    }
    case "link":
      return markup`<a href="${piece.url}" rel="noreferrer">${piece.text}</a>`;
    case "mention":
      return piece.text;
  }
}

/** The pages say things in the words of the cards. */
export function line(pieces: Line): Content {
  return pieces.map(inline);
}

export function list(items: readonly Content[], style = "lines"): Content {
  return items.length > 0 && markup`<ul class="${style}">${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function anchor(address: string, content: Content): Markup {
  return markup`<a href="${address}">${content}</a>`;
}

export function faint(content: Content): Markup {
  return markup`<span class="faint">${content}</span>`;
}

export function separated(items: readonly Content[], separator: Content = " · "): Content {
  return items.filter(Boolean).map((item, index) => [index > 0 && separator, item]);
}

export function badge(tone: Tone, text: string): Markup {
  return markup`<span class="badge ${tone}">${text}</span>`;
}

export function impactBadge({ impact, impactAssumed }: Pick<AffectedCircuit, "impact" | "impactAssumed">): Markup {
  const tones = { OUTAGE: "danger", DEGRADED: "warning", "REDUCED-REDUNDANCY": "info", "NO-IMPACT": "muted" } as const;
  return impactAssumed ? badge("warning", "not stated") : badge(tones[impact], IMPACT_WORDS[impact]);
}

/** Nothing when there is no content. */
export function panel(title: string, content: Content, id = title.toLowerCase().replace(/\W+/g, "-")): Content {
  return content && markup`<section class="panel" id="${id}"><h2>${title}</h2>${content}</section>`;
}

export function empty(text: Content): Markup {
  return markup`<p class="empty">${text}</p>`;
}

/** Leaves out the terms that have no value. */
export function facts(entries: Record<string, Content>): Markup {
  const rows = Object.entries(entries).map(([term, value]) => value && markup`<dt>${term}</dt><dd>${value}</dd>`);
  return markup`<dl class="facts">${rows}</dl>`;
}

export interface Column<Item> {
  title: string;
  cell(item: Item): Content;
  /** Stands in for a plain header cell. */
  header?: Markup;
}

/** On a phone each row becomes a block, and each cell is labelled with its column's title. */
export function table<Item>(columns: readonly Column<Item>[], items: readonly Item[]): Markup {
  const head = columns.map(({ title, header }) => header ?? markup`<th scope="col">${title}</th>`);
  const rows = items.map((item) => {
    const cells = columns.map(
      (column) => markup`<td data-title="${column.title}"><div>${column.cell(item)}</div></td>`,
    );
    return markup`<tr>${cells}</tr>\n`;
  });
  return markup`<table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table>`;
}

export function amount(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString("en-US")} ${number === 1 ? noun : plural}`;
}
