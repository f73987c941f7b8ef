import { readFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { calendarMail } from "../support/notices.js";
import { serveOnLoopback } from "../support/scratch.js";
import { addWork, htmlMail, linkIn, NIGHT, startSite, startSiteWithDesk } from "../web/site.js";
import { launchChromium } from "./web-browser.js";

const PATIENCE = 240_000;
let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

async function newPage(options = {}) {
  const context = await browser.newContext({ timezoneId: "UTC", ...options });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(60_000);
  return context.newPage();
}

async function signedIn(site, options = {}, command = "web") {
  const page = await newPage(options);
  await page.goto(linkIn(await site.say(command)));
  return page;
}

async function tabTo(page, locator) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await locator.evaluate((element) => element === document.activeElement)) return;
  }
  throw new Error(`The keyboard does not reach ${locator}.`);
}

test(
  "a click on another site signs in, in the browser's zone, until the person signs out",
  { timeout: PATIENCE },
  async () => {
    const site = await addWork(await startSite());
    const link = linkIn(await site.say("web NL-100"));
    const chat = await serveOnLoopback((_request, _body, response) =>
      response.setHeader("content-type", "text/html").end(`<a href="${link}">Open</a>`),
    );
    const page = await newPage({ timezoneId: "Asia/Tokyo" });
    await page.goto(chat.url.replace("127.0.0.1", "localhost"));
    await page.getByText("Open").click();
    await page.locator("#when").getByText("02:00–06:00 UTC (11:00–15:00 Tokyo)").waitFor();
    expect(page.url()).toBe(`${site.url}/web/maintenances/1`);
    expect(await page.evaluate(() => document.cookie)).not.toContain("session");

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByText("You are signed out").waitFor();
    expect((await page.goto(`${site.url}/web/`)).status()).toBe(401);
    expect(await page.locator("main").evaluate((main) => getComputedStyle(main).borderRadius)).toBe("10px");
  },
);

test("the keyboard alone filters, opens a bar, sorts and exports", { timeout: PATIENCE }, async () => {
  const site = await addWork(await startSite());
  const page = await signedIn(site);
  const enter = (url) => Promise.all([page.waitForURL(url), page.keyboard.press("Enter")]);
  await tabTo(page, page.getByLabel("Site", { exact: true }));
  await page.keyboard.type("London");
  await enter(/site=London/);
  expect(await page.locator(".rows .name").allTextContents()).toEqual(["London"]);
  await tabTo(page, page.getByRole("link", { name: /^Westwave WW-1 · outage · .* UTC/ }));
  await enter(/maintenances\/2$/);
  await tabTo(page, page.getByRole("link", { name: "Circuits" }));
  await enter(/circuits$/);
  await tabTo(page, page.getByRole("link", { name: "Bandwidth" }));
  await enter(/sort=bandwidth/);
  expect(await page.locator("tbody a").first().textContent()).toBe("WW-LINE-7");
  await tabTo(page, page.getByRole("link", { name: "Export CSV" }));
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^\ufeffcircuit_id,.*\r\nWW-LINE-7,/);
});

test("the pages need no script", { timeout: PATIENCE }, async () => {
  const site = await addWork(await startSite({ zone: "Asia/Tokyo" }));
  const page = await signedIn(site, { javaScriptEnabled: false });
  await page.getByLabel("Next").selectOption("4w");
  await page.getByRole("button", { name: "Apply" }).click();
  expect(await page.getByRole("row", { name: /NL-200/ }).textContent()).toContain("(11:00–15:00 Tokyo)");
});

test("a carrier's HTML is readable, but runs nothing and fetches nothing", { timeout: PATIENCE }, async () => {
  const carrier = await serveOnLoopback((_request, _body, response) => response.end());
  let connections = 0;
  carrier.server.on("connection", () => connections++);
  const site = await startSite();
  await site.store(
    htmlMail(`<meta http-equiv="refresh" content="0;url=${carrier.url}/moved"><link rel="preconnect" href="${carrier.url}">
      <style>@import "${carrier.url}/look.css"; p { color: rgb(0, 0, 128); background: url(${carrier.url}/ground.png) }</style>
      <p>Fibre splicing</p><img src="${carrier.url}/pixel.png"><iframe src="${carrier.url}/frame"></iframe>
      <a href="${carrier.url}/portal">Our portal</a><script>document.querySelector("p").remove()</script>`),
  );
  const page = await signedIn(site, {}, "web NL-100");
  await page.locator("iframe").scrollIntoViewIfNeeded();
  const mail = page.frameLocator("iframe");
  await mail.getByText("Our portal").click();
  expect(await mail.getByText("Fibre splicing").evaluate((text) => [getComputedStyle(text).color, origin])).toEqual([
    "rgb(0, 0, 128)",
    "null",
  ]);
  await page.goto(`${site.url}/web/notices/1/parts/1`, { waitUntil: "networkidle" });
  expect(await page.getByText("Fibre splicing").evaluate(() => origin)).toBe("null");
  expect(connections).toBe(0);
});

test.for([
  ["light", 1280],
  ["dark", 1280],
  ["light", 320],
  ["dark", 768],
])("every page is accessible and fits the screen: %s, %i px", { timeout: PATIENCE }, async ([colorScheme, width]) => {
  const site = await addWork(await startSiteWithDesk());
  await site.store(
    calendarMail({
      id: "LONG".repeat(40),
      start: NIGHT,
      circuits: ["1234567890".repeat(15)],
      summary: "x".repeat(300),
    }),
  );
  await site.store(
    "From: noc@example.net\nSubject: Planned maintenance\n\nMaintenance will cause an outage on NL-WAVE-9 soon.",
  );
  await site.openTicket("NL-100");
  const page = await signedIn(site, { colorScheme, viewport: { width, height: 800 } });
  const complaints = [];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  for (const path of ["", "maintenances/1", "maintenances/4", "circuits", "circuits/1", "review", "notices/5"]) {
    await page.goto(`${site.url}/web/${path}`);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
    expect([path, violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)]).toEqual([path, []]);
    expect([path, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([path, width]);
  }
  const ground = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(Number(/\d+/.exec(ground)[0]) < 128).toBe(colorScheme === "dark");
  expect(complaints).toEqual([]);
});
