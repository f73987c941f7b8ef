import { aside, type Card } from "../cards/card.js";
import { riskPhrase, short } from "../cards/wording.js";
import { unique } from "../collections.js";
import { messageOf } from "../errors.js";
import { giveWay } from "../store/batches.js";
import { clip, listSome } from "../text.js";
import { formatTime } from "../time/format.js";
import { drawingOf } from "./drawing.js";
import type { Timeline } from "./model.js";
import { toPng } from "./raster.js";

function describe({ rows, span, viewpoint }: Timeline): string {
  const names = rows.map(({ name }) => short(name));
  const risks = unique(rows.flatMap(({ risks }) => risks.map((risk) => riskPhrase(risk))));
  const until = formatTime(span.end, null, viewpoint);
  return `Timeline of maintenance until ${until} for ${listSome(names, 5)}.${risks.length > 0 ? ` ${listSome(risks, 3)}.` : ""}`;
}

/** The card with its timeline as a picture, if there is anything to draw. Never rejects: the text matters more. */
export async function withPicture(card: Card, build: () => Timeline): Promise<Card> {
  try {
    await giveWay();
    const timeline = build();
    if (timeline.rows.length === 0) return card;
    await giveWay();
    const { svg, omissions } = drawingOf(timeline);
    const description = `${describe(timeline)} ${omissions}`.trim();
    await giveWay();
    return { ...card, image: { png: await toPng(svg), fileName: "timeline.png", description } };
  } catch (error) {
    const remark = aside([[`The picture could not be drawn: ${clip(messageOf(error), 160)}`]]);
    return { ...card, blocks: [...card.blocks, ...remark] };
  }
}
