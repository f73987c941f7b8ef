// A notice as its sender wrote it.
import { noticeLabel } from "../../src/maintenance/notices.js";
import { asciiCompatible, withoutSeparator } from "../../src/parser/input/file.js";
import { binaryFormatOf, textFormatOf } from "../../src/parser/input/format.js";
import { withUnixLineEnds } from "../../src/parser/input/text.js";
import { unpack, type Parcel } from "../../src/parser/input/unpack.js";
import { Refusal } from "../../src/parser/limits.js";
import type { Tx } from "../../src/store/database.js";
import { clip } from "../../src/text.js";
import { markup, type Content } from "../../src/timeline/markup.js";
import { inertHtml } from "./inert-html.js";
import { amount, empty } from "./parts.js";
import { NotFound, type Visit } from "./visit.js";

const MOST_PARTS = 12;
const LONGEST_TEXT = 200_000;

interface Part {
  title: string;
  kind: "html" | "text" | "remark";
  content: string;
}

function partsOf({ message, mails, pages, unread, lost, damage }: Parcel, title: string): Part[] {
  const { html, text, calendars, sheets } = message;
  const parts: Part[] = [
    html ? { title, kind: "html", content: html } : { title, kind: "text", content: text ?? "" },
    ...calendars.map((content): Part => ({ title: "Calendar", kind: "text", content })),
    ...sheets.map(({ name, rows }): Part => ({
      title: name,
      kind: "text",
      content: rows.map((row) => row.join("\t")).join("\n"),
    })),
    ...[...unread.map((name) => `The attachment "${name}" is only in the download.`), ...lost, ...damage].map(
      (content): Part => ({ title: "", kind: "remark", content }),
    ),
  ];
  return [
    ...parts.filter(({ content }) => content),
    ...mails.flatMap((mail) => partsOf(mail, `Attached mail: ${mail.message.subject}`)),
    ...pages.flatMap((page) => partsOf(page, "Attachment")),
  ];
}

export async function rawNotice(db: Tx, noticeId: number): Promise<Uint8Array> {
  const content = await db.noticeContent.findUnique({ where: { noticeId }, select: { raw: true } });
  if (!content) throw new NotFound(`The content of notice ${noticeLabel(noticeId)} is not stored.`);
  return content.raw;
}

/** Bare HTML is saved as text, since a browser would open it with none of the sandbox's limits. */
export function extensionOf(raw: Uint8Array): string {
  const sample = asciiCompatible(raw.subarray(0, 65_536));
  const binary = binaryFormatOf(sample);
  if (binary) return binary === "compound" ? "msg" : binary === "pdf" ? "pdf" : "bin";
  const format = textFormatOf(withoutSeparator(withUnixLineEnds(sample.toString("latin1")).trimStart()));
  return { mail: "eml", calendar: "ics", html: "txt", text: "txt" }[format];
}

async function loadParts(db: Tx, noticeId: number): Promise<Part[]> {
  try {
    return (await unpack(await rawNotice(db, noticeId))).flatMap((parcel) => partsOf(parcel, ""));
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof NotFound)) throw error;
    return [{ title: "", kind: "remark", content: `It cannot be shown. ${error.message}` }];
  }
}

/** The document for one frame. Parts are numbered from 1. */
export async function sandboxedPart(db: Tx, noticeId: number, number: number): Promise<string> {
  const part = (await loadParts(db, noticeId))[number - 1];
  if (part?.kind !== "html") throw new NotFound("The notice has no such part.");
  return inertHtml(part.content);
}

export async function originalMail({ core, root }: Visit, noticeId: number): Promise<Content> {
  const parts = await loadParts(core.db, noticeId);
  const address = `${root}/notices/${noticeId}`;
  const shown = parts.slice(0, MOST_PARTS).map(({ title, kind, content }, index) => {
    const name = `Part ${index + 1} of notice ${noticeLabel(noticeId)}`;
    return [
      title && markup`<h3>${clip(title, 200)}</h3>`,
      kind === "remark" && empty(content),
      kind === "html" &&
        markup`<iframe sandbox src="${address}/parts/${index + 1}" title="${name}" loading="lazy"></iframe>`,
      kind === "text" &&
        markup`<pre tabindex="0" role="group" aria-label="${name}">${clip(content, LONGEST_TEXT)}</pre>`,
    ];
  });
  const rest = parts.length - MOST_PARTS;
  return markup`${shown}<p class="faint">${rest > 0 && `And ${amount(rest, "more part")}. `}The sender's own words and
  times${parts.some(({ kind }) => kind === "html") && ", without images, scripts or links"}.
  <a href="${address}/original">Download it as it arrived</a></p>`;
}
