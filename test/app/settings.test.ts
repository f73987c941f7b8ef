import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createLogger } from "../../app/logger.js";
import { loadSettings } from "../../app/settings/load.js";
import { policyOf } from "../../app/settings/policy.js";
import { SECTIONS } from "../../app/settings/schema.js";
import { configuredSubscriptions } from "../../app/settings/subscriptions.js";
import { textCollector } from "../support/installation.js";
import { at, DAY, HOUR } from "../support/notices.js";
import { scratchFolder } from "../support/scratch.js";

function load(content, env = {}, needed = SECTIONS) {
  const file = join(scratchFolder(), "maintbot.yaml");
  writeFileSync(file, content);
  return loadSettings(file, env, needed);
}

test("an empty file, and keys left without a value, give the defaults", () => {
  for (const content of ["", "# nothing\n", "http:\nslack:\naccess:\n  operators:\n"]) {
    expect(load(content)).toMatchObject({
      http: { host: "127.0.0.1", port: 8080 },
      access: { default: "viewer", operators: [] },
      zone: "UTC",
    });
  }
});

test("a file saved by Windows reads the same", () => {
  expect(load(Buffer.from("\ufeffhttp:\r\n  port: 9\r\n", "utf16le")).http.port).toBe(9);
});

test("variables fill values and cannot add keys", () => {
  const content =
    'http: { port: "${PORT}", host: "${HOST:-::1}" }\nslack: { botToken: "${TOKEN}", signingSecret: "$${KEPT}" }';
  const { http, slack } = load(content, { PORT: "9090", TOKEN: 'a", apiUrl: "b' });
  expect(http).toEqual({ port: 9090, host: "::1" });
  expect(slack).toEqual({ botToken: 'a", apiUrl: "b', signingSecret: "${KEPT}" });
});

test("a command that needs no chat runs without its variables", () => {
  const content = 'zone: Asia/Tokyo\nslack: { botToken: "${TOKEN}", signingSecret: s }';
  expect(load(content, {}, ["zone"])).toEqual(expect.not.objectContaining({ slack: expect.anything() }));
  expect(() => load(content)).toThrow("slack.botToken takes its value from TOKEN. Set that environment variable.");
});

test.each([
  ["slak: {}", 'has no key "slak". Did you mean "slack"?'],
  ["http: { prot: 1 }", 'http has no key "prot". Did you mean "port"?'],
  ["http: { port: eighty }", "http.port must be a whole number from 0 to 65535"],
  ["http: { publicUrl: example.net }", "http.publicUrl must be an address that starts with https://"],
  ["slack: { signingSecret: s }", "slack.botToken is missing"],
  ["slack: { botToken: t }", "slack needs signingSecret (for HTTP) or appToken"],
  ["slack: { botToken: t, signingSecret: 0123 }", "slack.signingSecret must be text; put it in quotes"],
  ["subscriptions: [{ channel: C0123 }]", "subscriptions[0].channel must be a platform and an id, such as slack:C0123"],
  ['subscriptions: [{ channel: "slack:#noc" }]', "subscriptions[0].channel must give the channel's or person's id"],
  ["subscriptions: [{ channel: 'slack:C1', zone: Berlin }]", 'subscriptions[0].zone: "Berlin" is not a time zone'],
  ["subscriptions: [{ channel: 'slack:C1' }, { channel: 'slack:C1' }]", "subscriptions[1].channel is listed twice"],
  ["access: { default: root }", "access.default must be one of none, viewer, operator, admin"],
  ["freezes: [{ name: x, start: 2027-02-01, end: 2027-01-01 }]", "freezes[0] ends before it starts"],
  ["http: { port: ${PORT} }", 'put "${NAME}" in quotes'],
  ["zone: UTC\nzone: UTC", "line 2, column 1: this key is already given above"],
  ["api: { tokens: [{ name: a, token: $API_TOKEN }] }", "api.tokens[0].token looks like a variable"],
  ['slack: { botToken: "${BOT-TOKEN}", signingSecret: s }', "slack.botToken looks like a variable"],
  ['database: "postgres://u:${PASSWORD:?unset}@db/x"', "database looks like a variable"],
  ["slack:\nbotToken: t", 'has "botToken" outside its section. Indent it under slack or mattermost.'],
  ["log: debug", "log must be a section of keys and values, such as level, format"],
  ["adminChannel: [slack:C1]", "adminChannel must be one value"],
  ["subscriptions:\n- channel: slack:C1\n  sites: Oslo, Bergen", "subscriptions[0].sites holds a comma"],
  ['http: { host: "0.0.0.0:8080" }', "the port goes in http.port"],
  ['http: { publicUrl: "https://example.net/?a=b" }', "without ? or #"],
  ['http: { publicUrl: "https://me:password@example.net" }', "must not hold a user name"],
  ["retention: { audit: 6m }", "retention.audit must be at least 30d"],
  ["- a list", "must hold keys and values"],
])("%s is refused, naming the key and the fix", (content, words) => {
  expect(() => load(content)).toThrow(words);
});

test("a password is secret wherever an address holds it", () => {
  for (const url of ["postgres://me:hunter22@db/x", "postgres://db/x?user=me&password=hunter22&sslmode=require"])
    expect(load(`database: "${url}"`).secrets).toEqual(["hunter22"]);
});

test("broken YAML does not have its secret quoted", () => {
  expect(() => load('slack:\n  botToken: "xoxb-very-secret\n  appToken: [')).toThrow(
    /^(?!.*very-secret).*not valid YAML/s,
  );
});

test("subscriptions and freezes take the forms that people write", () => {
  const settings = load(`
    zone: Asia/Tokyo
    shortNotice: false
    retention: { notices: off }
    parser: { carriers: one.yaml }
    subscriptions: [{ channel: "slack:C1", sites: Frankfurt, impact: degraded, digest: false, reminders: [2h, 1d] }]
    freezes:
      - { name: Year end, start: 2027-12-20, end: 2028-01-03, zone: Europe/Berlin, sites: ["Ashburn, VA"] }
      - { name: Sale, start: 2027-06-02, end: "2027-06-02 18:00" }`);
  const { subscriptions, parser } = settings;
  expect(parser.carriers).toEqual(["one.yaml"]);
  expect(configuredSubscriptions(subscriptions, "Asia/Tokyo").get("slack:C1")).toMatchObject({
    filter: { sites: ["Frankfurt"], impact: "DEGRADED" },
    zone: "Asia/Tokyo",
    digest: null,
    reminders: [DAY, 2 * HOUR],
  });
  expect(policyOf(settings)).toMatchObject({
    shortNotice: 0,
    retention: { notices: null, audit: null },
    freezes: [
      { start: at("2027-12-19T23:00"), end: at("2028-01-03T23:00"), sites: ["Ashburn, VA"] },
      { start: at("2027-06-01T15:00"), end: at("2027-06-02T09:00") },
    ],
  });
});

test("every commented example in the starter file is valid", () => {
  const starter = readFileSync(new URL("../../examples/maintbot.yaml", import.meta.url), "utf8");
  const uncommented = starter.replace(/^( *)# (?= *(- |[a-z]\w*:))/gm, "$1");
  const env = Object.fromEntries(
    [...starter.matchAll(/\$\{(\w+)\}/g)].map(([, name]) => [name, `value-of-${name}-long-enough`]),
  );
  expect(load(uncommented, env)).toMatchObject({
    slack: { botToken: env.SLACK_BOT_TOKEN },
    adminChannel: expect.any(String),
  });
});

test.each(["text", "json"])("the %s log hides secrets and an error's attachments", (format) => {
  const output = textCollector();
  const settings = load(`log: { format: ${format} }\nslack: { botToken: 'xoxb-"one"/two', signingSecret: s }`);
  const err = Object.assign(new Error(`bad ${settings.slack.botToken}`), { headers: { authorization: "derived" } });
  createLogger(settings, output).error({ err, url: encodeURIComponent(settings.slack.botToken) }, "failed");
  expect(output.text).toContain("bad [secret]");
  expect(output.text).not.toMatch(/xoxb|derived/);
});
