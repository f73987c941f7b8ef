import type { Card } from "../../src/cards/card.js";
import { clip, oneLine } from "../../src/text.js";
import { LIMITS } from "./limits.js";
import { literal, type Element } from "./rich-text.js";

/** Where a PNG's header has its width and its height. */
const SIDE_OFFSETS = [16, 20];

function fits(png: Buffer): boolean {
  const isShort = (offset: number): boolean =>
    offset + 4 <= png.length && png.readUInt32BE(offset) <= LIMITS.pictureSide;
  return png.length <= LIMITS.pictureBytes && SIDE_OFFSETS.every(isShort);
}

/** Inline, so that it needs no public address. The text stands without a picture that is too large. */
export function pictureElements({ image }: Card): Element[] {
  const png = image && Buffer.from(image.png);
  if (!png || !fits(png)) return [];
  const altText = literal(clip(oneLine(image.description), LIMITS.altText));
  return [{ type: "Image", url: `data:image/png;base64,${png.toString("base64")}`, altText, size: "stretch" }];
}
