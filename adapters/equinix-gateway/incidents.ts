import { tell } from "../../src/alerts/announce.js";
import { listSubscriptions } from "../../src/alerts/subscriptions.js";
import { code, simpleCard, someLines, type Card, type Line } from "../../src/cards/card.js";
import { short, time } from "../../src/cards/wording.js";
import { transact, type Core } from "../../src/core.js";
import { carrierKeysOf } from "../../src/inventory/providers.js";
import { assetsOf } from "../../src/parser/gateway/body.js";
import { textIn, timeOf, type Task } from "../../src/parser/gateway/task.js";
import { clip, listSome, wrap } from "../../src/text.js";
import type { Viewpoint } from "../../src/time/format.js";

const ENDINGS: Record<string, string> = { COMPLETED: "is over", CANCELLED: "is withdrawn" };

function incidentCard({ resource, body }: Task, viewpoint: Viewpoint): Card {
  const [start, end] = [timeOf(textIn(body, "startdatetime")), timeOf(textIn(body, "enddatetime"))];
  const { serials, places } = assetsOf(body);
  const state = textIn(body, "state").toUpperCase();
  const ending = Object.hasOwn(ENDINGS, state) ? ENDINGS[state] : undefined;
  const harmless = /^NON/i.test(textIn(body, "impact"));
  const what = resource.includes("security") ? "security" : resource.startsWith("network") ? "network" : "data centre";
  const name = `Equinix ${what} incident ${short(textIn(body, "servicerid"))}`.trim();
  const lines: Line[] = [
    ...(start
      ? [
          [
            end ? "" : "Since ",
            time(start.at, end?.at ?? null, viewpoint),
            start.zoned ? "" : " · no zone given, read as UTC",
          ],
        ]
      : []),
    ...wrap(clip(textIn(body, "description"), 1500), 400).map((line) => [line]),
    ...(places.length > 0 ? [[`At ${listSome(places.map(short), 5)}`]] : []),
    ...someLines(serials, 8, (serial) => [code(short(serial))]),
  ];
  if (ending) return simpleCard("good", `${name} ${ending}`, lines);
  return simpleCard(harmless ? "warning" : "danger", harmless ? `${name}, not affecting service` : name, lines);
}

/** @param channels Without any, each subscribed channel whose providers do not leave Equinix out. */
export function announceIncident(core: Core, task: Task, channels: readonly string[]): Promise<void> {
  return transact(core, async (at) => {
    const subscriptions = await listSubscriptions(at.tx);
    const interested = subscriptions.filter(
      ({ filter: { providers } }) => providers.length === 0 || carrierKeysOf(...providers).has("equinix"),
    );
    for (const channel of channels.length > 0 ? channels : interested.map((one) => one.channel)) {
      const zone = subscriptions.find((one) => one.channel === channel)?.zone ?? at.policy.zone;
      await tell(at, channel, incidentCard(task, { zone, now: at.now }), task.id);
    }
  });
}
