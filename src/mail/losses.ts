// Mail that can never be stored. It is passed over, but never in silence.
import { simpleCard, type Card } from "../cards/card.js";
import { asBuffer } from "../parser/input/bytes.js";
import { readMime } from "../parser/input/mime.js";
import { MAX_NOTICE_BYTES, MEBIBYTE } from "../parser/limits.js";
import { clip, count, oneLine } from "../text.js";
import type { ListedMail } from "./source.js";

export interface Loss {
  mail: ListedMail;
  text: string;
}

const MOST_SHOWN = 5;

export function mailLabel(subject: string, sender: string | undefined): string {
  return oneLine(`"${clip(subject, 100)}"${sender ? ` from ${clip(sender, 80)}` : ""}`);
}

export function vanished(mail: ListedMail): Loss {
  return { mail, text: `The mail ${mail.label} was moved or deleted before it could be read.` };
}

export async function tooLarge(mail: ListedMail, bytes: Uint8Array): Promise<Loss> {
  const head = await readMime(asBuffer(bytes).subarray(0, MEBIBYTE / 4)).catch(() => null);
  const label = head?.subject ? mailLabel(head.subject, head.senders[0]) : mail.label;
  return { mail, text: `The mail ${label} is over the limit of ${MAX_NOTICE_BYTES / MEBIBYTE} MiB.` };
}

export function lossCard(sourceName: string, losses: readonly Loss[]): Card {
  return simpleCard("danger", `${count(losses.length, "mail was", "mails were")} not read from ${sourceName}`, [
    ...losses.slice(0, MOST_SHOWN).map(({ text }) => [text]),
    ...(losses.length > MOST_SHOWN ? [[`The log names ${losses.length - MOST_SHOWN} more.`]] : []),
    ["Look in the mailbox. If it was a notice, forward it there again, without large attachments."],
  ]);
}
