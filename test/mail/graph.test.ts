import { expect, test } from "vitest";
import { openGraph } from "../../adapters/graph/index.js";
import { graphSettings } from "../../adapters/graph/settings.js";
import { eventually, freePort, loopbackFetch, serveOnLoopback } from "../support/scratch.js";
import { startGraph } from "./fake-graph.js";
import { notice, openReader, startReader } from "./reading.js";

test("doctor says what to mend", async () => {
  const box = await startGraph();
  box.deliver(notice("A"));
  const withSettings = async (changes) => (await openReader({ ...box.source, ...changes })).doctor();
  const withApp = (changes) => withSettings({ microsoft: { ...box.login.settings, ...changes } });
  expect(await withApp({ clientSecret: "the-secrets-id" })).toBe(
    "fault: Signing in to Microsoft failed: AADSTS7000215: Wrong secret. microsoft.clientSecret must be the secret's value, not its id.",
  );
  expect(await withApp({ clientId: "other" })).toContain("Check microsoft.clientId");
  expect(await withApp({ tenantId: "other" })).toContain("Check microsoft.tenantId");
  expect(await withApp({ clientSecret: undefined, certificateFile: "no.pem" })).toContain(
    "certificateFile cannot be read",
  );
  expect(await withApp({ loginUrl: `http://127.0.0.1:${await freePort()}` })).toMatch(
    /cannot be reached: .*ECONNREFUSED/,
  );
  expect(await withSettings({ mailbox: "other@example.net" })).toContain("Check that other@example.net is");
  expect(await withSettings({ folder: "Inbox/Cariers" })).toContain('Did you mean "Carriers"?');
  const page = await serveOnLoopback((_request, _body, response) => response.end("<html>Sign in to the proxy</html>"));
  expect(await withSettings({ apiUrl: page.url })).toContain("Check apiUrl");
  expect(await withApp({ loginUrl: page.url })).toMatch(/answered 200 with no token\. Check any proxy/);
  box.permission = "Mail.ReadBasic";
  expect(await withSettings({})).toMatch(/^fault: .*permission Mail\.Read,/);
});

test("a mail that is filed away between the listing and the download is still read", async () => {
  const box = await startGraph();
  box.deliver(notice("A"));
  box.onDownload = (mail) => box.move(mail, "carriers");
  const reader = await startReader(box.source);
  await eventually(async () => expect(await reader.stored()).toEqual(["A"]));
});

test("links that name another server are followed on ours", async () => {
  const box = await startGraph();
  const seen = [];
  box.linkOrigin = (
    await serveOnLoopback((request, _body, response) => response.end(String(seen.push(request.url))))
  ).url;
  for (const id of ["A", "B", "C"]) box.deliver(notice(id));
  const reader = await startReader(box.source);
  await eventually(() => expect(box.listings).toBeGreaterThan(1));
  expect(await reader.stored()).toHaveLength(3);
  expect(seen).toEqual([]);
});

test("a look-back of more than the 5,000 mails that a filtered delta gives is listed whole", async () => {
  const box = await startGraph();
  for (let index = 0; index < 5003; index++) box.deliver("Subject: News\r\n\r\n");
  const context = { fetch: loopbackFetch, signal: new AbortController().signal };
  const { mails } = await openGraph(graphSettings.parse(box.source), context).list(null, 0);
  expect(new Set(mails.map(({ id }) => id)).size).toBe(5003);
});
