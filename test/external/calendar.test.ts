import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { startOperations } from "../operations/support.js";
import { DAY, fromToday, HOUR } from "../support/notices.js";

const READER = `
import icalendar, json, sys
def plain(value):
    if isinstance(value, list): return [plain(item) for item in value]
    return value.dt.timestamp() if hasattr(value, "dt") else value
events = icalendar.Calendar.from_ical(sys.stdin.buffer.read()).walk("VEVENT")
print(json.dumps([{"errors": event.errors, **{name: plain(event[name]) for name in event}} for event in events]))
`;

test("Python's icalendar reads the feed", async () => {
  const bot = await startOperations();
  const start = fromToday(10, 2);
  const summary = `${"Größe; 😀, ".repeat(20)}done`;
  await bot.receive({ start, summary, circuits: ["NL-WAVE-1", "A\\,B"], impact: "DEGRADED" });
  await bot.receive({ id: "NL-2", start: start + DAY });
  await bot.receive({ id: "NL-2", start: start + DAY, sequence: 2, status: "CANCELLED" });
  const { text } = await bot.request(await bot.feedPath(), { token: null });

  // Debian's packages are seen only by Debian's own interpreter.
  expect(JSON.parse(execFileSync("/usr/bin/python3", ["-c", READER], { input: text }))).toMatchObject([
    {
      errors: [],
      DTSTART: start,
      DTEND: start + 4 * HOUR,
      SEQUENCE: 1,
      LOCATION: "Frankfurt, Amsterdam",
      DESCRIPTION: expect.stringContaining(`${summary}\nStatus: confirmed`),
      ORGANIZER: "mailto:noc@example.net",
      "X-MAINTNOTE-PROVIDER": "Nordlink",
      "X-MAINTNOTE-ACCOUNT": "Example Networks",
      "X-MAINTNOTE-MAINTENANCE-ID": "NL-100",
      "X-MAINTNOTE-OBJECT-ID": ["NL-WAVE-1", "A,B"],
      "X-MAINTNOTE-IMPACT": "DEGRADED",
    },
    { errors: [], SEQUENCE: 2, STATUS: "CANCELLED", "X-MAINTNOTE-STATUS": "CANCELLED" },
  ]);
});
