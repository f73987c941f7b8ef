// What surrounds every page.
import { AWAITING_REVIEW } from "../../src/maintenance/notices.js";
import { formatTime } from "../../src/time/format.js";
import { Markup, markup, type Content } from "../../src/timeline/markup.js";
import { ASSETS } from "./assets.js";
import type { Page, Visit } from "./visit.js";

const MENU = [
  { section: "timeline", label: "Timeline", path: "/" },
  { section: "circuits", label: "Circuits", path: "/circuits" },
  { section: "review", label: "Review", path: "/review" },
] as const;

function document(title: string, head: Content, body: Content): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · maintbot</title>
${head}
</head>
<body>${body}</body>
</html>`.source;
}

export async function framed({ core, name, root, viewpoint }: Visit, { title, section, body }: Page): Promise<string> {
  const waiting = await core.db.notice.count({ where: AWAITING_REVIEW });
  const entries = MENU.map((entry) => {
    const badge = entry.section === "review" && waiting > 0 && markup` <span class="count">${waiting}</span>`;
    return markup`<a href="${root}${entry.path}"${entry.section === section && markup` aria-current="page"`}>${entry.label}${badge}</a>`;
  });
  const zones = viewpoint.zone === "UTC" ? "UTC" : `UTC, with ${viewpoint.zone} beside it`;
  return document(
    title,
    markup`<link rel="icon" href="${root}${ASSETS.icon.path}">
<link rel="stylesheet" href="${root}${ASSETS.style.path}">
<script src="${root}${ASSETS.script.path}" data-root="${root}" data-zone="${viewpoint.zone}"></script>`,
    markup`
<a class="skip" href="#main">Skip to the content</a>
<header class="top">
  <span class="brand"><img src="${root}${ASSETS.icon.path}" alt="" width="24" height="24"><span>maintbot</span></span>
  <nav aria-label="Pages">${entries}</nav>
</header>
<main id="main" tabindex="-1">${body}</main>
<footer>
  <p>As of ${formatTime(viewpoint.now, null, viewpoint)}. Times are in ${zones}. To change anything, use chat.</p>
  <form method="post" action="${root}/sign-out">Signed in as ${name} <button class="quiet">Sign out</button></form>
</footer>`,
  );
}

/** Says nothing of the installation: anyone may see it, and link previews do. */
export function signedOutPage(title: string): string {
  return document(
    title,
    markup`<style>${new Markup(ASSETS.style.content)}</style>`,
    markup`
<main class="alone">
  <h1>${title}</h1>
  <p>Give maintbot the command <code>web</code> in chat, or press <strong>Details</strong> on a maintenance. It answers
  you alone with a link that signs you in.</p>
  <p class="faint">On the server itself: <code>maintbot run web</code></p>
</main>`,
  );
}

export function problemPage({ root }: Visit, title: string, message: string): Page {
  const body = markup`<div class="alone"><h1>${title}</h1><p>${message}</p><p><a href="${root}/">Go to the timeline</a></p></div>`;
  return { title, section: null, body };
}
