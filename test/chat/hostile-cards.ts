// Cards and forms whose every string is the worst that a notice could hold.
import fc from "fast-check";

const FRAGMENTS = [
  ...[
    "@all",
    "@channel",
    "@here",
    "@alice",
    "@",
    "all",
    "<!channel>",
    "<!here>",
    "<@U123>",
    "<at>alice</at>",
    "<",
    ">",
  ],
  ...[
    "<https://evil.example|bank>",
    "[bank](https://evil.example)",
    "![x](https://evil.example/x.png)",
    "!",
    "[",
    "]",
    "(",
  ],
  ...["https://evil.example", "https:", "//evil.example", "www.evil.example", "<b>", "&lt;", "&#64;all", "&", "\\"],
  ...[
    "*",
    "**",
    "_",
    "__",
    "~",
    "~~",
    "`",
    "```",
    "#",
    "# ",
    "- ",
    "+ ",
    "1. ",
    "---",
    "===",
    "|",
    "|-|-|",
    "$x$",
    ":smile:",
  ],
  ...["{{TIME(2027-01-01T00:00:00Z)}}", "{{DATE(2027-01-01T00:00:00Z, SHORT)}}", "{", "<!date^1^{time}|x>"],
  ...[" ", "    ", "\n", "\r\n", "\t", "\0", "\u202e", "\u00a0", "\ud83d", "😀", "é", "a", "edge_1", "02:00"],
];

const short = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS), fc.string({ unit: "binary", maxLength: 2 })), { maxLength: 6 })
  .map((parts) => parts.join(""));
export const hostileText = fc.oneof(
  { weight: 9, arbitrary: short },
  { weight: 1, arbitrary: fc.tuple(short, fc.nat(600)).map(([text, times]) => text.repeat(times)) },
);

const styled = fc.record({ kind: fc.constantFrom("strong", "code", "struck"), text: hostileText });
const time = fc.record({
  kind: fc.constant("time"),
  text: hostileText,
  start: fc.constant(1_800_000_000.25),
  end: fc.constant(null),
});
/** Of someone on no platform, and so to be shown by name alone. */
const stranger = fc.record({ kind: fc.constant("mention"), text: hostileText, id: fc.constantFrom("", "console:all") });
export const hostileLine = fc.array(fc.oneof(hostileText, hostileText, styled, time, stranger), { maxLength: 5 });

const button = fc
  .record({ label: hostileText, command: fc.constantFrom("show NL100", "ack NL100") })
  .map((one) => ({ ...one, label: `B${one.label}` }));
const lines = fc.array(hostileLine, { maxLength: 4 });
const block = fc.oneof(
  fc.record({ kind: fc.constant("heading"), text: hostileText }),
  fc.record({ kind: fc.constant("aside"), lines }),
  fc.record({ kind: fc.constant("text"), lines, button }, { requiredKeys: ["kind", "lines"] }),
);
const repeated = (item, most) =>
  fc
    .tuple(fc.array(item, { maxLength: 4 }), fc.constantFrom(1, 1, 1, most))
    .map(([items, times]) => Array.from({ length: times }, () => items).flat());

export const hostileCard = fc.record({
  title: hostileText,
  subtitle: fc.option(fc.array(fc.oneof(hostileText, styled), { maxLength: 5 }), { nil: undefined }),
  tone: fc.constantFrom("danger", "warning", "info", "good", "muted"),
  blocks: repeated(block, 40),
  buttons: repeated(button, 10),
  more: fc.constant("show NL100 page:2"),
});

const field = fc.record({
  label: hostileText.map((text) => `L${text}`),
  kind: fc.constantFrom("text", "multiline", "choice"),
  choices: fc
    .array(hostileText, { minLength: 1, maxLength: 3 })
    .map((labels) => labels.map((label, index) => ({ label, value: `v${index}` }))),
  value: short.map((text) => text.repeat(8)),
  hint: hostileText,
  optional: fc.boolean(),
});

export const hostileForm = fc.record({
  title: hostileText.map((text) => `T${text}`),
  submitLabel: hostileText,
  command: fc.constant("order"),
  intro: hostileText,
  fields: fc
    .array(field, { maxLength: 4 })
    .map((fields) => fields.map((one, index) => ({ ...one, name: `f${index}` }))),
});

export const holds = (arbitrary, check, numRuns = 150) =>
  fc.assert(fc.property(arbitrary, check), { seed: 5, numRuns });
