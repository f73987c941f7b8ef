// Finds the headers of each mail in a notice, telling the formats apart just as the parser does.
import { kindOf } from "../parser/input/attachment-kind.js";
import { asciiCompatible, readFile, withLineFeeds, withoutSeparator } from "../parser/input/file.js";
import { binaryFormatOf, textFormatOf } from "../parser/input/format.js";
import { BLANK_MAIL, type Mail } from "../parser/input/mail.js";
import { splitNotices } from "../parser/input/mbox.js";
import { withUnixLineEnds } from "../parser/input/text.js";
import { MAX_FORWARD_DEPTH, MAX_MESSAGES } from "../parser/limits.js";
import { type Header, headersOf, valuesOf } from "./headers.js";

export interface Head {
  headers: Header[];
  /** It is that of a mail attached to another. */
  attached: boolean;
}

/** Most mail carries no other, and is spared a second decoding. */
const MAY_CARRY_MAIL = /message\/(?:rfc822|global)|ms-outlook|octet-stream|mbox|\.(?:eml|msg)\b/i;

/** The parser has already said so of a part that cannot be decoded. */
function decode(file: Uint8Array): Promise<Mail> {
  return readFile(file).catch(() => BLANK_MAIL);
}

async function open(file: Uint8Array): Promise<{ headers: Header[]; mail: Mail } | null> {
  const content = asciiCompatible(file);
  if (binaryFormatOf(content) === "compound") {
    const mail = await decode(file);
    const headers = headersOf(mail.transportHeaders ?? "");
    // Mail that never left Exchange has no Internet headers.
    if (valuesOf(headers, "from").length === 0) headers.push({ name: "from", value: mail.senders[0] ?? "" });
    return { headers, mail };
  }
  const source = withoutSeparator(content.toString("latin1")).trimStart();
  const opening = withUnixLineEnds(source.slice(0, 262_144));
  // The parser takes a mail with enormous headers for plain text, but still reads the notice in it.
  if (textFormatOf(opening) !== "mail" && !/^authentication-results:/im.test(opening)) return null;
  return { headers: headersOf(source), mail: MAY_CARRY_MAIL.test(source) ? await decode(file) : BLANK_MAIL };
}

/** None for a bare calendar, page or text; one for each entry of an mbox. */
export async function headsOf(bytes: Uint8Array): Promise<Head[]> {
  const filesIn = (content: Uint8Array): Uint8Array[] => splitNotices(withLineFeeds(asciiCompatible(content)));
  const heads: Head[] = [];
  let files = filesIn(bytes);
  for (let depth = 0; depth <= MAX_FORWARD_DEPTH && heads.length < MAX_MESSAGES; depth++) {
    const carried: Uint8Array[][] = [];
    for (const file of files.slice(0, MAX_MESSAGES)) {
      const opened = await open(file);
      if (!opened) continue;
      heads.push({ headers: opened.headers, attached: depth > 0 });
      for (const part of opened.mail.attachments) if (kindOf(part) === "mail") carried.push(filesIn(part.content));
    }
    files = carried.flat();
  }
  return heads;
}
