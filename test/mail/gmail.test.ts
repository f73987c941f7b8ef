import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { startGmail } from "./fake-gmail.js";
import { notice, openReader, startReader } from "./reading.js";

test("a refresh token signs in, and again when the access token is refused", async () => {
  const box = await startGmail();
  box.deliver(notice("A"));
  box.deliver(notice("B"));
  box.onDownload = box.login.expireAll;
  const reader = await startReader({ ...box.source, google: box.login.user });
  await eventually(async () => expect(await reader.stored()).toEqual(["A", "B"]));
  expect(reader.log.text).not.toContain('"warn"');
});

test("doctor says what to mend", async () => {
  const box = await startGmail();
  const withSettings = async (changes) => (await openReader({ ...box.source, ...changes })).doctor();
  const withUser = (changes) => withSettings({ google: { ...box.login.user, ...changes } });
  expect(await withUser({ refreshToken: "revoked-token" })).toMatch(/^fault: .*invalid_grant.*Get a new one/);
  expect(await withUser({ clientSecret: "wrong-secret" })).toContain("Check google.clientId and google.clientSecret");
  expect(await withSettings({ mailbox: "other@example.net" })).toContain("Check that other@example.net is a user");
  expect(await withSettings({ label: "Cariers" })).toContain('Did you mean "Carriers"?');
  expect(await withSettings((await startGmail({ granted: "another" })).source)).toMatch(
    /domain-wide delegation for .*gmail.readonly/,
  );
  const page = await serveOnLoopback((_request, _body, response) => response.end("<html>Sign in to the proxy</html>"));
  expect(await withUser({ tokenUrl: page.url })).toMatch(/answered 200 with no token\. Check any proxy/);
  writeFileSync(box.source.google.serviceAccountFile, '{"private_key": secret-part');
  expect(await withSettings({})).toBe(
    "fault: google.serviceAccountFile must be a service account's JSON key, as Google Cloud gives it.",
  );
});
