import type * as Parser from "../../../src/parser/index.js";

/** The compiled parser, as users run it; tsx would add helper calls of its own to the sources. */
const BUILT_PARSER = new URL("../../../dist/src/parser/index.js", import.meta.url).href;

export const { parseNotice } = (await import(BUILT_PARSER)) as typeof Parser;
