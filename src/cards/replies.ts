// What goes in the thread of a maintenance's card. A reply may also show in the channel, so each stands alone.
import { isLoud, type News } from "../alerts/news.js";
import type { Person } from "../chat/person.js";
import { clearsAcknowledgement } from "../maintenance/changes.js";
import type { Situation } from "../maintenance/situation.js";
import { isClosed, labelOf, type WindowState } from "../maintenance/state.js";
import { MINUTE } from "../time/clock.js";
import { formatDuration } from "../time/duration.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import { mention, paragraph, someLines, strong, struck, type Button, type Card, type Line, type Tone } from "./card.js";
import { changeLines, changePhrase } from "./changes.js";
import { headlineOf } from "./headline.js";
import { notifyingLines } from "./maintenance.js";
import { buttonFor, riskLine, riskPhrase, riskTone, short, windowLine } from "./wording.js";

const MOST_RISKS = 5;

function gist(news: News): string {
  if (news.withdrawn) return "withdrawn";
  const [raised] = news.raised;
  const parts = [
    ...news.changes.map(changePhrase),
    ...(news.disputed.length > 0 ? ["an unconfirmed notice disagrees"] : []),
    ...(news.disputeDropped ? ["the unconfirmed notice no longer applies"] : []),
    ...(raised ? [riskPhrase(raised)] : []),
  ];
  return parts.length > 0 ? parts.join(", ") : "risk cleared";
}

function toneOf(situation: Situation, news: News): Tone {
  const [raised] = news.raised;
  if (raised) return riskTone(raised);
  if (isClosed(situation.state) || news.withdrawn) return "good";
  if (news.changes.length === 0 && news.disputed.length === 0) return "good";
  return isLoud(news) ? "warning" : "info";
}

function acknowledgeButton({ state, acknowledged }: Situation): Button[] {
  return acknowledged ? [] : [{ ...buttonFor(state, "Acknowledge", "ack"), style: "primary" }];
}

export function newsCard(situation: Situation, news: News, viewpoint: Viewpoint, notified: readonly Person[]): Card {
  const { state, acknowledged } = situation;
  const needsAcknowledging = clearsAcknowledgement(news.changes) && !acknowledged;
  const disputed = news.disputed.length > 0;
  const lines: Line[] = [
    ...(news.withdrawn ? [["Its notice was dismissed, or is now read differently. Disregard the card."]] : []),
    ...changeLines(news.changes, viewpoint),
    ...(disputed
      ? [[strong("Not applied until a person confirms it:")], ...changeLines(news.disputed, viewpoint)]
      : []),
    ...(news.disputeDropped ? [["The card shows what holds."]] : []),
    ...someLines(news.raised, MOST_RISKS, (risk) => riskLine(risk, viewpoint, situation.id)),
    ...someLines(news.cleared, MOST_RISKS, (risk) => [
      `Cleared: ${riskPhrase(risk, "was to be")} `,
      struck(formatTime(risk.start, risk.end, viewpoint)),
    ]),
    ...(needsAcknowledging ? [["This needs a fresh acknowledgement."]] : []),
    ...notifyingLines(notified),
  ];
  return {
    tone: toneOf(situation, news),
    title: `${state.confirmed ? "" : "Unconfirmed: "}${short(labelOf(state))}: ${gist(news)}`,
    blocks: paragraph(lines),
    buttons: [
      ...(needsAcknowledging ? acknowledgeButton(situation) : []),
      ...(disputed ? [buttonFor(state, "Review", "review")] : []),
    ],
    more: buttonFor(state, "Details", "show").command,
  };
}

export function reminderCard(
  situation: Situation,
  window: WindowState,
  viewpoint: Viewpoint,
  notified: readonly Person[],
): Card {
  const { state, acknowledged, owner } = situation;
  const { tone, text } = headlineOf(situation, viewpoint.now);
  const wait = formatDuration(Math.ceil((window.start - viewpoint.now) / MINUTE) * MINUTE);
  const lines: Line[] = [
    windowLine(window, viewpoint),
    acknowledged ? [`Acknowledged by ${short(acknowledged.by.name)}.`] : [strong("Nobody has acknowledged this.")],
    ...(owner ? [["Owner: ", mention(owner)]] : []),
    ...(state.claim ? [["⚠️ An unconfirmed notice disagrees with this. See the card."]] : []),
    ...notifyingLines(notified),
  ];
  return {
    tone,
    title: `Reminder: ${short(labelOf(state))} starts in ${wait}`,
    subtitle: [text],
    blocks: paragraph(lines),
    buttons: acknowledgeButton(situation),
  };
}
