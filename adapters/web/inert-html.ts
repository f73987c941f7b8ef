import { Parser } from "htmlparser2";
import { Markup, markup } from "../../src/timeline/markup.js";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const KEPT_TAGS = words(`a abbr address b big blockquote br caption center cite code col colgroup dd del div dl dt em
  font h1 h2 h3 h4 h5 h6 hr i ins li mark ol p pre q s section small span strike strong style sub sup table tbody td
  tfoot th thead tr tt u ul`);
const VOID_TAGS = words("br col hr");
const DROPPED_WITH_CONTENT = words("script title template");
const KEPT_ATTRIBUTES = words(`align bgcolor border cellpadding cellspacing class color colspan dir face height
  rowspan size style valign width`);

const OPENING = `<!doctype html><html><meta charset="utf-8"><title>Original mail</title>
<style>body{margin:16px;background:#fff;color:#111;font:15px/1.4 system-ui,sans-serif;overflow-wrap:break-word}a[title]{text-decoration:underline dotted}</style><body>`;

/**
 * A mail's HTML with only its text and layout. The sandbox and the content policy stop scripts and fetches by
 * themselves; this also removes what they allow, such as links to follow and hints to connect ahead.
 */
export function inertHtml(html: string): string {
  const output: Markup[] = [];
  let dropping = 0;
  let inStyle = false;
  new Parser({
    onopentag(name, attributes) {
      if (DROPPED_WITH_CONTENT.has(name)) dropping++;
      if (dropping > 0 || inStyle) return;
      if (name === "img" && attributes.alt?.trim()) output.push(markup`[${attributes.alt}]`);
      if (!KEPT_TAGS.has(name)) return;
      inStyle = name === "style";
      const kept = Object.entries(attributes).filter(([key]) => KEPT_ATTRIBUTES.has(key));
      if (name === "a" && attributes.href) kept.push(["title", attributes.href]);
      output.push(markup`<${name}${kept.map(([key, value]) => markup` ${key}="${value}"`)}>`);
    },
    ontext(text) {
      // Entities mean nothing in a style sheet, and without a "<" nothing can end it early.
      if (dropping === 0)
        output.push(inStyle ? new Markup(text.replaceAll("<", " ")) : markup`${text.replace(/\r\n?/g, "\n")}`);
    },
    onclosetag(name) {
      if (DROPPED_WITH_CONTENT.has(name)) dropping--;
      if (dropping > 0 || !KEPT_TAGS.has(name) || VOID_TAGS.has(name) || (inStyle && name !== "style")) return;
      inStyle = false;
      output.push(markup`</${name}>`);
    },
  }).end(html);
  return OPENING + markup`${output}`.source;
}
