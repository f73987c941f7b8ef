import {
  checkNoticeSize,
  MAX_BODY_CHARACTERS,
  MAX_FORWARD_DEPTH,
  MAX_MESSAGES,
  MAX_SHEET_CELLS,
  overLimit,
  Refusal,
} from "../limits.js";
import type { Message } from "../message.js";
import { type AttachmentKind, kindOf } from "./attachment-kind.js";
import { asciiCompatible, readFile, withLineFeeds } from "./file.js";
import { textFormatOf } from "./format.js";
import { checkHtmlDepth } from "./html-depth.js";
import { withoutBase64Calendar, withWholeCharacters } from "./leftover-encoding.js";
import type { Attachment, Mail } from "./mail.js";
import { splitNotices } from "./mbox.js";
import { readSheets } from "./sheets.js";
import { decodeText, withUnixLineEnds } from "./text.js";

/** A message and all that was attached to it. */
export interface Parcel {
  message: Message;
  mails: Parcel[];
  /** Attached HTML and text files, which are more often a footer than a notice. */
  pages: Parcel[];
  /** A sentence for each part that could not be read and may have been a notice of its own. */
  lost: string[];
  /** A sentence for each flaw that matters only if the message is a notice. */
  damage: string[];
  /** The names of attachments in formats that are not read, such as PDF. */
  unread: string[];
}

/** What has been unpacked from one notice so far; the limits hold for the whole, however it is nested. */
interface Tally {
  messages: number;
  cells: number;
}

const EMBEDDED_CALENDAR = /^BEGIN:VCALENDAR[^]*/im;

function checkLength(body: string): string {
  if (body.length > MAX_BODY_CHARACTERS) throw overLimit("The text", MAX_BODY_CHARACTERS, "characters");
  return withUnixLineEnds(body);
}

/** A calendar sent as text/plain arrives as the mail's text, or joined to the end of it. */
function toMessage({ subject, senders, senderName, sentAt, messageId, html, text }: Mail): Message {
  const plain = withoutBase64Calendar(checkLength(text ?? ""));
  const calendar = EMBEDDED_CALENDAR.exec(plain);
  const prose = plain.slice(0, calendar?.index);
  const isMarkup = html === null && /^\s*</.test(prose) && textFormatOf(prose.trimStart()) === "html";
  const markup = isMarkup ? prose : html && checkLength(html);
  if (markup) checkHtmlDepth(markup);
  return {
    subject: subject.slice(0, 2000).replace(/\s+/g, " ").trim(),
    senders,
    senderName,
    sentAt,
    messageId,
    html: markup,
    text: prose.trim() && !isMarkup ? prose : null,
    sheets: [],
    calendars: calendar ? [calendar[0]] : [],
  };
}

async function addAttachment(
  parcel: Parcel,
  attachment: Attachment,
  kind: AttachmentKind,
  depth: number,
  tally: Tally,
): Promise<void> {
  const { name, content, charset } = attachment;
  switch (kind) {
    case "mail":
      parcel.mails.push(...(await unpackAll(content, depth + 1, tally)));
      return;
    case "page":
      parcel.pages.push(...(await unpackAll(content, depth + 1, tally, charset)));
      return;
    case "calendar": {
      const text = decodeText(withWholeCharacters(content), charset).trimStart();
      parcel.message.calendars.push(checkLength(withoutBase64Calendar(text)));
      return;
    }
    case "sealed":
      throw new Refusal("The mail is encrypted, or sealed in its signature. Forward it as plain mail.");
    case "sheet": {
      const sheets = tally.cells > MAX_SHEET_CELLS ? [] : await readSheets(content, name, charset);
      for (const { rows } of sheets) for (const row of rows) tally.cells += row.length;
      if (tally.cells > MAX_SHEET_CELLS) throw overLimit("The size of all tables", MAX_SHEET_CELLS, "cells");
      parcel.message.sheets.push(...sheets);
      return;
    }
    case "unreadable":
      parcel.unread.push(name || attachment.contentType);
      return;
    case "decoration":
  }
}

async function unpackOne(mail: Mail, depth: number, tally: Tally): Promise<Parcel> {
  const damage = mail.cutOff ? ["The mail is cut off, so part of it may be missing."] : [];
  const parcel: Parcel = { message: toMessage(mail), mails: [], pages: [], lost: [], damage, unread: [] };
  for (const attachment of mail.attachments) {
    const kind = kindOf(attachment);
    try {
      await addAttachment(parcel, attachment, kind, depth, tally);
    } catch (error) {
      if (!(error instanceof Refusal) || tally.messages > MAX_MESSAGES) throw error;
      const name = attachment.name ? `The attachment "${attachment.name.slice(0, 100)}"` : "An attachment";
      (kind === "sheet" || kind === "page" ? parcel.damage : parcel.lost).push(
        `${name} was not read. ${error.message}`,
      );
    }
  }
  return parcel;
}

async function unpackAll(bytes: Uint8Array, depth: number, tally: Tally, charset?: string): Promise<Parcel[]> {
  if (depth > MAX_FORWARD_DEPTH) throw overLimit("The chain of attached mails", MAX_FORWARD_DEPTH, "levels");
  const files = splitNotices(withLineFeeds(asciiCompatible(bytes)));
  tally.messages += files.length;
  if (tally.messages > MAX_MESSAGES) throw overLimit("The notice", MAX_MESSAGES, "mails");
  const parcels: Parcel[] = [];
  for (const file of files) parcels.push(await unpackOne(await readFile(file, charset), depth, tally));
  return parcels;
}

/** One parcel, or one for each mail of an mbox. Throws a `Refusal`. */
export async function unpack(bytes: Uint8Array): Promise<Parcel[]> {
  checkNoticeSize(bytes.length);
  return unpackAll(bytes, 0, { messages: 0, cells: 0 });
}
