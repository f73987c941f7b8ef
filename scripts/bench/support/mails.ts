import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";

const FIXTURES = join(import.meta.dirname, "../../../test/fixtures");
const BODY_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".txt": "text/plain",
  ".ics": "text/calendar",
};

export function mailWith(contentType: string, body: Buffer): Buffer {
  const headers = [
    "From: changes@example.net",
    "Subject: Planned maintenance",
    "MIME-Version: 1.0",
    `Content-Type: ${contentType}; charset=utf-8`,
    "Content-Transfer-Encoding: base64",
  ];
  return Buffer.from(`${headers.join("\r\n")}\r\n\r\n${body.toString("base64").replace(/.{76}/g, "$&\r\n")}\r\n`);
}

/** The .eml files under a folder, and a mail made of each saved body or calendar there. */
export function mailsIn(folder = FIXTURES): Buffer[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const mails = files.flatMap((file) => {
    const extension = extname(file).toLowerCase();
    if (extension === ".eml") return [readFileSync(join(folder, file))];
    const bodyType = BODY_TYPES[extension];
    return bodyType ? [mailWith(bodyType, readFileSync(join(folder, file)))] : [];
  });
  if (mails.length === 0) throw new Error(`There is no .eml, .html, .txt or .ics file in ${folder}.`);
  return mails;
}
