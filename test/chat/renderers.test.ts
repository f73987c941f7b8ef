// No text from a notice can exceed a limit, notify anyone or become markup, on any platform.
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import * as mattermost from "../../adapters/mattermost/attachments.js";
import { renderDialog } from "../../adapters/mattermost/dialog.js";
import { renderLine as markdownOf } from "../../adapters/mattermost/markdown.js";
import * as slack from "../../adapters/slack/blocks.js";
import { formView } from "../../adapters/slack/views.js";
import * as teams from "../../adapters/teams/cards.js";
import { formDialog } from "../../adapters/teams/dialog.js";
import { link, simpleCard, textOf } from "../../src/cards/card.js";
import { tidyCard } from "../../src/cards/fit.js";
import * as mattermostRules from "../mattermost/rules.js";
import * as blockKit from "../slack/block-kit.js";
import * as teamsRules from "../teams/rules.js";
import { holds, hostileCard, hostileForm, hostileLine, hostileText } from "./hostile-cards.js";

const tidy = (line) => tidyCard(simpleCard("info", "", [line])).blocks[0]?.lines[0] ?? [];
const visible = (text) => text.replace(/[\s\u200b]/g, "");

describe("Slack", () => {
  test("a card is within the limits, and has no control sequence but our times", () => {
    holds(hostileCard, (card) => {
      const message = slack.renderMessage(card);
      expect(blockKit.messageFaults(message)).toEqual([]);
      const words = `${message.text}\n${blockKit.wordsIn(message.blocks)}`;
      expect(words.replaceAll("<!date^1800000000^{date_short} {time}|08:00 UTC>", "")).not.toMatch(/[<>]/);
    });
  });

  test("plain text has no marker that could format it", () => {
    holds(
      hostileText,
      (text) => {
        const words = blockKit.wordsIn(slack.renderBlocks(simpleCard("info", "Title", [[text]])).slice(1));
        expect(words).not.toMatch(/`|(^|[^A-Za-z0-9])[*_~]|[*_~]($|[^A-Za-z0-9])|^&gt;/);
      },
      500,
    );
  });

  test("a form is within the limits", () => {
    holds(hostileForm, (form) => void expect(blockKit.viewFaults(formView(form, { channel: "C1" }))).toEqual([]));
  });
});

describe("Teams", () => {
  function expectInert(card) {
    expect(teamsRules.cardFaults(card)).toEqual([]);
    expect(teamsRules.ofType(card, /^(TextBlock|FactSet|Action\.OpenUrl)$/)).toEqual([]);
    expect(card.msteams.entities).toEqual([]);
    const words = teamsRules.partsOf(card).flatMap(({ text, title, label }) => [text, title, label]);
    const ours = /\{\{(DATE|TIME)\(2027-01-15T08:00:00Z(, SHORT)?\)\}\}/g;
    expect(words.join("\n").replace(ours, "")).not.toMatch(/\{\{|<at>/);
  }

  test("a card is within the limits, and has no Markdown, mention or time but ours", () => {
    holds(hostileCard, (card) => {
      const { summary, attachments } = teams.renderMessage(card);
      expect(summary).not.toMatch(/<at>|\{\{/);
      expectInert(attachments[0].content);
    });
  });

  test("nor has a form", () => {
    holds(hostileForm, (form) =>
      expectInert(formDialog(form, "sealed", { message: form.intro }).task.value.card.content),
    );
  });

  test("the name in a mention is not markup", () => {
    holds(hostileText, (text) => {
      const card = simpleCard("info", "Title", [[{ kind: "mention", id: "teams:29:bob", text: `b${text}` }]]);
      const [block] = teamsRules.ofType(teams.renderMessage(card).attachments[0].content, /^TextBlock$/);
      expect(block.text).toMatch(/^<at>[^<>*_[\]{}`~\\&]+<\/at>$/);
    });
  });
});

describe("Mattermost", () => {
  // An independent reader of Markdown, which also makes links of bare addresses as Mattermost does.
  const reader = new MarkdownIt({ html: true, linkify: true });
  reader.linkify.set({ fuzzyLink: false });
  const tokensOf = (text) => reader.parse(text, {}).flatMap((token) => token.children ?? token);
  const OURS = /^(paragraph_|strong_|s_|text$|code_inline|softbreak)/;

  function expectInert(text) {
    expect(mattermostRules.namesMentionedIn(text)).toEqual([]);
    const tokens = tokensOf(text);
    expect(tokens.filter(({ type }) => !OURS.test(type))).toEqual([]);
    for (const { type, content } of tokens) if (type === "text") expect(content).not.toMatch(/@\w|:\w+:|www\./);
    expect(text).not.toContain("<");
  }

  test("a card is within the limits, and has no mention, link or structure but ours", () => {
    holds(
      hostileCard,
      (card) => {
        for (const integrate of [() => ({ url: "http://127.0.0.1/", context: {} }), null]) {
          const { message, attachments } = mattermost.renderMessage(card, integrate, "/maint ");
          expect(mattermostRules.postFaults({ message, props: { attachments } })).toEqual([]);
          for (const text of [message, ...attachments.map((one) => one.text)]) expectInert(text);
        }
        expect(mattermostRules.postFaults({ message: mattermost.renderText(card) })).toEqual([]);
      },
      80,
    );
  });

  test("a line reads back as its own words, each in its own style", () => {
    holds(
      hostileLine,
      (hostile) => {
        const line = tidy(hostile);
        const read = { plain: "", strong: "", struck: "", code: "" };
        const meant = { ...read };
        let style = "plain";
        for (const { type, content } of tokensOf(markdownOf(line))) {
          style = { strong_open: "strong", s_open: "struck", strong_close: "plain", s_close: "plain" }[type] ?? style;
          read[type === "code_inline" ? "code" : style] += visible(content);
        }
        for (const inline of line) {
          const text = inline.kind === "code" ? inline.text.replaceAll("`", "ˋ").replaceAll("<", "‹") : textOf(inline);
          meant[inline.kind in meant ? inline.kind : "plain"] += visible(text);
        }
        expect(read).toEqual(meant);
      },
      1500,
    );
  });

  test("a link of ours stays that link, whatever surrounds it", () => {
    const url = "https://maintbot.example.net/a(b)";
    holds(
      hostileText,
      (text) => {
        const tokens = tokensOf(markdownOf(tidy([text.slice(0, 99), link(`L${text.slice(0, 99)}`, url), text])));
        const addresses = tokens.flatMap(({ attrs }) => attrs ?? []);
        expect(addresses).toEqual([["href", "https://maintbot.example.net/a%28b%29"]]);
      },
      500,
    );
  });

  test("a form is within the limits, and its intro and hints are inert", () => {
    holds(hostileForm, (form) => {
      const dialog = renderDialog(form, "sealed");
      expect(mattermostRules.dialogFaults(dialog)).toEqual([]);
      for (const text of [dialog.introduction_text, ...dialog.elements.map((one) => one.help_text)]) expectInert(text);
    });
  });
});
