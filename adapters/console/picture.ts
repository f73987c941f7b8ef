import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Card } from "../../src/cards/card.js";
import { messageOf } from "../../src/errors.js";

/** A terminal cannot show a card's picture, so the latest of each name is kept in a file. Gives a line that says where. */
export function savePicture({ image }: Card, dataDir: string): string[] {
  if (!image) return [];
  try {
    const folder = join(dataDir, "pictures");
    mkdirSync(folder, { recursive: true });
    const file = join(folder, basename(image.fileName));
    writeFileSync(file, image.png);
    return [`   Picture: ${file}`];
  } catch (error) {
    return [`   The picture was not saved: ${messageOf(error)}`];
  }
}
