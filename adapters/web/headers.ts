import { createHash } from "node:crypto";
import { ASSETS } from "./assets.js";

const NOTHING_ELSE = "default-src 'none'; base-uri 'none'";
const POLICY = "Content-Security-Policy";

export const PAGE_HEADERS = {
  [POLICY]: `${NOTHING_ELSE}; style-src 'self'; script-src 'self'; img-src 'self'; frame-src 'self'; form-action 'self'; frame-ancestors 'none'`,
  "Cache-Control": "no-store",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "X-DNS-Prefetch-Control": "off",
  "X-Robots-Tag": "noindex, nofollow",
};

/** Someone who is not signed in cannot fetch the style sheet, so their page holds it. */
export const SIGNED_OUT_HEADERS = {
  [POLICY]: `${NOTHING_ELSE}; style-src 'sha256-${createHash("sha256").update(ASSETS.style.content).digest("base64")}'; form-action 'none'; frame-ancestors 'none'`,
};

/** For what a carrier wrote. The header holds even when the address is opened outside its frame. */
export const SANDBOX_HEADERS = {
  [POLICY]: `sandbox; ${NOTHING_ELSE}; style-src 'unsafe-inline'; form-action 'none'; frame-ancestors 'self'`,
  // Browsers refuse to open a sandboxed document that also asks for a window of its own.
  "Cross-Origin-Opener-Policy": "unsafe-none",
};
