import { createRequire } from "node:module";
import type * as Htmlparser2 from "htmlparser2";
import { MAX_HTML_DEPTH, overLimit } from "../limits.js";

// The build that the document reader has already loaded.
const { Parser } = createRequire(import.meta.url)("htmlparser2") as typeof Htmlparser2;

function hasMoreTagsThan(most: number, html: string): boolean {
  let tags = 0;
  for (let at = html.indexOf("<"); at >= 0 && tags <= most; at = html.indexOf("<", at + 1)) {
    if (html[at + 1] !== "/") tags++;
  }
  return tags > most;
}

/** The HTML parser's work for each tag grows with the depth, so without a limit a page could take minutes. */
export function checkHtmlDepth(html: string): void {
  if (!hasMoreTagsThan(MAX_HTML_DEPTH, html)) return;
  let depth = 0;
  const handler = {
    onopentagname(): void {
      if (++depth > MAX_HTML_DEPTH) throw overLimit("The HTML's nesting", MAX_HTML_DEPTH, "levels");
    },
    onclosetag(): void {
      depth--;
    },
  };
  new Parser(handler, { decodeEntities: false }).end(html);
}
