import { expect, test } from "vitest";
import { checkSettings } from "../../app/settings/load.js";
import { matchersFor, parseMatcher } from "../../src/silences/matchers.js";

const check = (data) => checkSettings({ name: "settings", baseDir: ".", data }, {}, []);
const url = "https://example.net";
const hook = { name: "drain", url, secret: "a".repeat(32) };

test.each([
  'circuit=~".*"',
  'job="snmp"',
  'circuit!="{circuit_id}"',
  'circuit=~"{circuit_id}|.+"',
  'circuit=~"({circuit_id})?"',
  'circuit=~".*{circuit_id}*.*"',
  'provider="{provider}"',
])("the matcher %s alone is too wide", (matcher) => {
  expect(() => check({ alertmanager: { url, matchers: matcher } })).toThrow("alertmanager.matchers would silence");
});

test.each([
  [{ alertmanager: { url, matchers: ['circuit="{circuit}"'] } }, 'Did you mean "circuit_id"?'],
  [{ alertmanager: { url, matchers: ['a=~"x)|({circuit_id}"'] } }, "not a regular expression"],
  [{ alertmanager: { url, matchers: ["{circuit_id}"] } }, "not a matcher"],
  [{ alertmanager: { url, username: "noc" } }, "both a username and a password"],
  [{ alertmanager: { url: "example.net" } }, "starts with https://"],
  [{ webhooks: [{ ...hook, url: "https://noc:pw@example.net" }] }, "must not hold a user name"],
  [{ webhooks: [{ ...hook, secret: "too short" }] }, "openssl rand"],
  [{ webhooks: [{ name: "drain", url }] }, "openssl rand"],
  [{ webhooks: [{ ...hook, events: ["started"] }] }, "maintenance.started"],
  [{ webhooks: [hook, hook] }, "webhooks[1].name is the same"],
  [{ api: { tokens: ["a", "b"].map((name) => ({ name, token: "shared-token" })) } }, "api.tokens[1].token is the same"],
  [{ api: { tokens: [{ name: "a", token: "" }] } }, "is empty"],
])("%j is refused", (data, words) => {
  expect(() => check(data)).toThrow(words);
});

test("a template is filled for each end that has every value, and names stay literal", () => {
  const template = ['instance=~"(?i){device}(\\\\..*)?"', "ifName={interface}", 'severity!="page"'].map(parseMatcher);
  const ends = [
    { site: "Oslo", device: "edge.1|.*", interface: "et-0/0/1.5" },
    { site: "Bergen", device: "edge2", interface: null },
  ];
  expect(matchersFor(template, { id: "C-1", match: { circuitId: "C-1", provider: "Nordlink", ends } }, "")).toEqual([
    [
      { name: "instance", value: "(?i)edge\\.1\\|\\.\\*(\\..*)?", isRegex: true, isEqual: true },
      { name: "ifName", value: "et-0/0/1.5", isRegex: false, isEqual: true },
      { name: "severity", value: "page", isRegex: false, isEqual: false },
    ],
  ]);
  expect(matchersFor(template, { id: "C-1", match: null }, "Nordlink")).toEqual([]);
  expect(matchersFor([parseMatcher('a=~".*{circuit_id}.*"')], { id: "-", match: null }, "Nordlink")).toEqual([]);
});
