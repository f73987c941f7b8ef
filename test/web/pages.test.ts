import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { Parser } from "htmlparser2";
import { describe, expect, test } from "vitest";
import { inertHtml } from "../../adapters/web/inert-html.js";
import { loadInventory } from "../support/inventory.js";
import { calendarMail, DAY, HOUR } from "../support/notices.js";
import { nightByNight } from "../timeline/network.js";
import { addWork, htmlMail, INVENTORY, linkIn, NIGHT, startSite, startSiteWithDesk } from "./site.js";

const busySite = async (settings = {}) => addWork(await startSite(settings));
const all = (html, pattern) => [...html.matchAll(pattern)].map(([, found]) => found);
const rowsOf = ({ html }) => all(html, /class="row" role="group" aria-label="([^"]*)"/g);
const circuitsOf = ({ html }) => all(html, /href="\/web\/circuits\/\d+">([^<]*)/g);
const UNREADABLE =
  "From: noc@example.net\nSubject: Planned maintenance on your circuit\n\nMaintenance will cause an outage on NL-WAVE-9 some night soon.";

function elementsOf(html) {
  const elements = [];
  new Parser({ onopentag: (name, attributes) => elements.push({ name, attributes }) }).end(html);
  return elements;
}

test("the timeline has a row a site, and each filter narrows it", async () => {
  const site = await busySite();
  const page = await site.visit("/web/");
  expect(rowsOf(page)).toEqual(["Frankfurt", "Amsterdam", "Nordlink", "London"]);
  expect(page.text).toMatch(/Frankfurt is cut off · \w+ \d+ \w+ 04:00–06:00 UTC · Nordlink NL-100, Westwave WW-1/);
  expect(page.text).not.toContain("NL-200");
  expect((await site.visit("/web/?range=4w")).text).toContain("NL-200");
  expect((await site.visit("/web/?range=all&impact=OUTAGE")).text).not.toContain("NL-200");
  expect(rowsOf(await site.visit("/web/?site=london"))).toEqual(["London"]);
  expect(rowsOf(await site.visit("/web/?provider=westwave"))).toEqual(["Frankfurt", "London"]);
  expect(rowsOf(await site.visit("/web/?tag=backbone"))).toEqual(["Frankfurt", "Amsterdam"]);
  expect((await site.visit("/web/?site=Oslo")).text).toContain("No work fits these filters");
});

test("a maintenance has its history, circuits, risks, tickets and mail", async () => {
  const site = await addWork(await startSiteWithDesk());
  await site.store(calendarMail({ start: NIGHT + HOUR, sequence: 2, circuits: ["NL-WAVE-9", "NL-NEW-1"] }));
  await site.say("note NL-100 Drain the traffic first");
  await site.openTicket("NL-100");
  const { text, html } = await site.visit("/web/maintenances/1");
  for (const part of [
    "Frankfurt is cut off for 3 h",
    "03:00–07:00 UTC",
    "overlaps Westwave WW-1",
    "100G Frankfurt edge1 ↔ Amsterdam",
    "not in the inventory",
    "Notice N4: rescheduled",
    "Drain the traffic first",
    "NET-1 · open",
    "Please move the window",
    "SEQUENCE:2",
  ])
    expect(text).toContain(part);
  expect(html).toContain(`href="${site.jira.url}/browse/NET-1"`);
});

test("every link leads somewhere, and no time stands without its zone", async () => {
  const site = await busySite();
  await site.store(UNREADABLE);
  const paths = new Set(["/web/"]);
  for (const path of paths) {
    const { status, html, headers } = await site.visit(path, "maintbot_zone=Asia/Kolkata");
    expect([path, status]).toEqual([path, 200]);
    if (!headers.get("content-type").includes("html")) continue;
    expect(headers.get("content-security-policy")).toMatch(/^default-src 'none';(?!.*unsafe)/);
    const words = html.replace(/<pre[^]*?<\/pre>/g, "").replace(/<[^>]*>/g, "");
    expect(words.replace(/\d\d:\d\d[^()·\n]{0,30} UTC \([^()]+ Kolkata\)/g, "")).not.toMatch(/\d\d:\d\d/);
    for (const link of all(html, /(?:href|src)="(\/[^"]*)"/g)) if (!link.includes("&")) paths.add(link);
  }
  expect([...paths]).toEqual(expect.arrayContaining(["/web/notices/4", "/web/circuits/4", "/web/maintenances/3"]));
});

test("times are in the browser's zone, or else in the zone of the chat", async () => {
  const site = await busySite({ zone: "Asia/Tokyo" });
  const textIn = async (zone) => (await site.visit("/web/maintenances/1", `maintbot_zone=${zone}`)).text;
  expect(await textIn("Asia/Kathmandu")).toContain("02:00–06:00 UTC (07:45–11:45 Kathmandu)");
  expect(await textIn("Mars/Olympus")).toContain("02:00–06:00 UTC (11:00–15:00 Tokyo)");
});

test("the review queue lists what waits, with the reason, until it is decided", async () => {
  const site = await busySite({ access: { default: "operator" } });
  await site.store(UNREADABLE);
  const { reason } = await site.core.db.notice.findUnique({ where: { id: 4 } });
  expect((await site.visit("/web/review")).text).toContain(reason.slice(0, 20));
  const notice = await site.visit("/web/notices/4");
  expect(notice.text).toContain("review N4");
  expect(circuitsOf(notice)).toEqual(["NL-WAVE-9"]);
  await site.say("review N4 dismiss");
  expect((await site.visit("/web/review")).text).toContain("Nothing needs review");
});

test("a mistaken address gets a page that names the mistake", async () => {
  const site = await startSite();
  for (const [path, status, words] of [
    ["/web/?range=soon", 400, "Use one of"],
    ["/web/?impact=bad", 400, "is not an impact"],
    ["/web/circuits?page=0", 400, "is not a page number"],
    ["/web/circuits.csv?sort=constructor", 400, "Use one of"],
    [`/web/circuits?q=${"x".repeat(201)}`, 400, "longer than 200"],
    ["/web/maintenances/99999999999999999999", 404, "no such maintenance"],
    ["/web/maintenances/%ff", 400, "Bad Request"],
    ["/web/notices/7", 404, "no notice N7"],
    ["/web/notices/7/original", 404, "not stored"],
    ["/web/circuits/7", 404, "no such circuit"],
    ["/web/assets/other.css", 404, "no such page"],
  ])
    expect(await site.visit(path)).toMatchObject({ status, text: expect.stringContaining(words) });
  const session = await site.open(linkIn(await site.say("web")));
  expect((await site.get("/web/maintenances/1", session, { method: "DELETE" })).status).toBe(405);
});

describe("circuits", () => {
  test("are searched and sorted, and follow a new sync", async () => {
    const site = await busySite();
    const listed = async (query) => circuitsOf(await site.visit(`/web/circuits?${query}`)).join(" ");
    expect(await listed("")).toBe("NL-WAVE-9 NL-WAVE-10 WW-LINE-7 WW-LINE-8");
    expect(await listed("sort=bandwidth")).toBe("WW-LINE-7 NL-WAVE-9 NL-WAVE-10 WW-LINE-8");
    expect(await listed("sort=bandwidth&order=desc")).toBe("NL-WAVE-10 NL-WAVE-9 WW-LINE-7 WW-LINE-8");
    expect(await listed("sort=next")).toBe("NL-WAVE-9 WW-LINE-7 NL-WAVE-10 WW-LINE-8");
    expect(await listed("q=FRANKFURT+westwave")).toBe("WW-LINE-7");
    expect(await listed("q=%25")).toBe("");
    await loadInventory(site.core, INVENTORY.replace("edge2", "edge7"));
    expect(await listed("q=edge7")).toBe("WW-LINE-7");
  });

  test("come a page at a time, and all at once as CSV", async () => {
    const site = await startSite();
    const ids = Array.from({ length: 2010 }, (_, index) => `C-${index}`);
    await loadInventory(site.core, ["circuit_id,provider", ...ids.map((id) => `${id},Nordlink`)].join("\n"));
    const second = await site.visit("/web/circuits?order=desc&page=2");
    expect(circuitsOf(second)).toEqual(ids.toReversed().slice(50, 100));
    expect(second.html).toContain('href="/web/circuits?order=desc&amp;page=3"');
    expect(circuitsOf(await site.visit("/web/circuits?page=999"))).toEqual(ids.slice(2000));
    expect(
      parse((await site.visit("/web/circuits.csv?page=2")).html, { columns: true }).map((row) => row.circuit_id),
    ).toEqual(ids);
  });

  test("a circuit's next work is its own first night", async () => {
    const site = await startSite();
    await loadInventory(site.core, INVENTORY);
    await site.store(nightByNight([NIGHT, "NL-WAVE-9"], [NIGHT + DAY, "NL-WAVE-10"]));
    const { text } = await site.visit("/web/circuits.csv?q=NL-WAVE-10");
    expect(text).toContain(new Date((NIGHT + DAY) * 1000).toISOString().slice(0, 16));
  });

  test("the CSV reads back as the same inventory, and gives the next work in UTC", async () => {
    const site = await busySite();
    const { html: csv } = await site.visit("/web/circuits.csv");
    expect(await loadInventory(site.core, csv)).toMatchObject({ unchanged: 4, created: [], removed: [] });
    const [first] = parse(csv, { columns: true });
    expect([first.next_maintenance, first.next_start_utc]).toEqual([
      "Nordlink NL-100",
      new Date(NIGHT * 1000).toISOString().replace(".000", ""),
    ]);
  });

  test("no cell of the CSV is a formula", async () => {
    const site = await startSite();
    await loadInventory(
      site.core,
      'circuit_id,provider,site_a,device,description\n=1+1,@Nordlink,+Oslo,-edge,"a;=2+2"',
    );
    const [row] = parse((await site.visit("/web/circuits.csv")).html, { columns: true });
    expect(row).toMatchObject({
      circuit_id: "'=1+1",
      provider: "'@Nordlink",
      site_a: "'+Oslo",
      device: "'-edge",
      description: "a;'=2+2",
    });
  });
});

describe("text from outside", () => {
  test("stays text on every page", async () => {
    const site = await startSiteWithDesk();
    const odd = `<marquee x='1'>&`;
    await loadInventory(site.core, `circuit_id,provider,type,site_a,tags\n${odd}1,${odd},${odd},${odd},${odd}`);
    await site.store(calendarMail({ provider: odd, id: odd, summary: odd, start: NIGHT + DAY, circuits: [`${odd}1`] }));
    await site.openTicket(odd, odd);
    const typed = encodeURIComponent(`">${odd}`);
    for (const path of [
      "",
      `?site=${typed}`,
      `?range=${typed}`,
      "circuits",
      `circuits?q=${typed}`,
      "circuits/1",
      "maintenances/1",
      "notices/1",
    ]) {
      const { html } = await site.visit(`/web/${path}`);
      expect(html).toContain("&lt;marquee");
      expect(html).not.toMatch(/<marquee/);
    }
  });

  test("a carrier's HTML comes only in a sandbox, and its download is the mail as it arrived", async () => {
    const site = await startSite();
    const mail = htmlMail(
      '<table><tr><td style="color:red">Splice<img alt="Logo" src="/logo.png"><script>go()</script></table>',
    );
    await site.store(mail);
    const { html } = await site.visit("/web/maintenances/1");
    expect(html).toContain('<iframe sandbox src="/web/notices/1/parts/1"');
    const frame = await site.visit("/web/notices/1/parts/1");
    expect(frame.headers.get("content-security-policy")).toMatch(/^sandbox; default-src 'none'/);
    expect(frame.html).toContain('<td style="color:red">Splice[Logo]</td>');
    const original = await site.visit("/web/notices/1/original");
    expect(original.html).toBe(mail);
    expect(original.headers.get("content-disposition")).toMatch(/^attachment; filename="?N1\.eml/);
  });

  test("no arrangement of tags leaves anything that runs, fetches or navigates", () => {
    const tags =
      "a img script style svg math title template textarea noscript iframe link meta base form table p xmp".split(" ");
    const pieces = fc.constantFrom(
      ...tags.flatMap((tag) => [`<${tag} href=x src=x onload=x>`, `</${tag}>`]),
      "<!--",
      "-->",
      "<",
      '"',
      "&lt;img src=x&gt;",
      "<style/>",
    );
    const own = elementsOf(inertHtml("")).length;
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
        for (const { name, attributes } of elementsOf(inertHtml(parts.join(""))).slice(own)) {
          expect(["a", "style", "table", "p"]).toContain(name);
          expect(Object.keys(attributes).filter((key) => key !== "title")).toEqual([]);
        }
      }),
      { seed: 7, numRuns: 2000 },
    );
  });
});
