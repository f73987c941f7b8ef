import { asciiCompatible, withoutSeparator } from "./file.js";
import { binaryFormatOf, textFormatOf } from "./format.js";
import { withoutBase64Calendar } from "./leftover-encoding.js";
import type { Attachment } from "./mail.js";
import { withUnixLineEnds } from "./text.js";

/**
 * `page` is saved HTML or text; `sealed` holds the whole of an encrypted mail; `unreadable` could hold part of the
 * notice; `decoration` could not.
 */
export type AttachmentKind = "mail" | "calendar" | "sheet" | "page" | "sealed" | "unreadable" | "decoration";

const SAMPLE_BYTES = 65_536;

/** Senders label attachments carelessly, so content decides, and the name and type only settle what it leaves open. */
export function kindOf({ name, contentType, content }: Attachment): AttachmentKind {
  const label = `${name} ${contentType}`.toLowerCase();
  if (content.length === 0 || / (?:image|audio|video)\/|signature|vcard|delivery-status|-headers/.test(label)) {
    return "decoration";
  }
  if (/pkcs7-mime|pgp-encrypted/.test(label)) return "sealed";
  const sample = asciiCompatible(content.subarray(0, SAMPLE_BYTES));
  const binary = binaryFormatOf(sample);
  if (binary === "compound")
    return /\.msg |ms-outlook/.test(label) || holdsMailProperties(content) ? "mail" : "unreadable";
  if (binary === "zip")
    return /\.xls[xm] |spreadsheetml/.test(label) || sample.includes("xl/") ? "sheet" : "unreadable";
  if (binary) return binary === "other" && !/\.(?:csv|xlsx|ics|p7m) /.test(label) ? "decoration" : "unreadable";

  const opening = withoutSeparator(withUnixLineEnds(sample.toString("latin1")).trimStart());
  if (opening === "") return "decoration";
  const format = textFormatOf(withoutBase64Calendar(opening));
  if (format === "calendar" || format === "mail") return format;
  if (/\.(?:eml|mbox) |message\/(?:rfc822|global)/.test(label)) return "mail";
  if (/\.ics |text\/calendar/.test(label)) return "calendar";
  return format === "text" && /\.(?:[ct]sv|xlsx?) |csv|tab-separated|ms-excel/.test(label) ? "sheet" : "page";
}

function holdsMailProperties(content: Uint8Array): boolean {
  return Buffer.from(content).includes("__substg1.0_", 0, "utf16le");
}
