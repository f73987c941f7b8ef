import { createRequire } from "node:module";
import type * as Htmlparser2 from "htmlparser2";
import { MAX_HTML_DEPTH, overLimit } from "../limits.js";

// The build that the document reader has already loaded.
const { Parser } = createRequire(import.meta.url)("htmlparser2") as typeof Htmlparser2;

/** The HTML parser's work for each tag grows with the depth, so without a limit a page could take minutes. */
export function checkHtmlDepth(html: string): void {
  if (html.split("<", MAX_HTML_DEPTH + 1).length <= MAX_HTML_DEPTH) return;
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
