import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/commands/index.js";
import { commandLine, tokenize } from "../../src/commands/line.js";
import { openTeam } from "../support/team.js";
import { busyTeam } from "./busy-team.js";

describe("mistakes", () => {
  test("each is answered with its cause", async () => {
    const team = await busyTeam();
    const expected = {
      subscrbe: 'Did you mean "subscribe"?',
      "upcoming provder:x": 'Did you mean "provider"?',
      "upcoming soon": "is not a duration",
      "upcoming impact:bad": "is not an impact",
      "upcoming tz:CST": "is not a time zone",
      "show PX-33": 'Did you mean "PX-3"?',
      "schedule 01/02/2027 02:00 2h circuit:C": "is not a time I can read",
      "schedule 2027-01-20 03:00 EST 2h circuit:C": '"EST" is not a time zone',
      "schedule 2027-02-30 02:00 2h circuit:C": "does not exist",
      "schedule 2027-03-28 02:30 2h circuit:C tz:Europe/Berlin": "clocks go forward",
      "schedule 2027-10-31 02:30 2h circuit:C tz:Europe/Berlin": "happens twice",
      "schedule 2026-01-01 02:00 2h circuit:C": "already over",
      "schedule tomorrow 02:00 2h": "Name at least one circuit",
      "subscribe digest:sometimes": "settings file",
      [`note NL-1 ${"x".repeat(30_000)}`]: "the limit is",
    };
    for (const [line, words] of Object.entries(expected)) expect((await team.say(line)).message).toContain(words);
  });

  test("no line makes a command fail inside", async () => {
    const team = await busyTeam();
    const word = fc.oneof(
      fc.string({ unit: "binary", maxLength: 8 }),
      fc.constantFrom(
        "NL-2",
        "N1",
        "N99999999999",
        "confirm",
        "correct",
        "all",
        "99999999d",
        "page:0",
        "page:99",
        '"',
        "in",
        "2h",
        "tomorrow",
        "02:00",
        "circuit:",
        "circuit:A",
        "start:now",
        "\0",
      ),
    );
    const law = async (name, words) =>
      void expect((await team.say([name, ...words].join(" "))).text).not.toContain("failed inside");
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...COMMANDS.map(({ name }) => name)), fc.array(word, { maxLength: 4 }), law),
      { seed: 2027, numRuns: 300 },
    );
  });

  test("a button's words read back as they were", () => {
    const law = (words) => void expect(tokenize(commandLine(...words)).map(({ text }) => text)).toEqual(words);
    fc.assert(fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'a \\"“”:\n') })), law), { seed: 2027 });
  });

  test("help covers every command", async () => {
    const team = await openTeam();
    const { text } = await team.say("");
    for (const { name } of COMMANDS) {
      expect(text).toContain(name);
      expect((await team.say(`help ${name}`)).text).toContain(`/maint ${name}`);
    }
  });
});
