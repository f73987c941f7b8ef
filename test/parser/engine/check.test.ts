import { describe, expect, it } from "vitest";
import { fixture, read as parse } from "../../parser-input/builders.js";
import { read, warningsOf } from "./support.js";

describe("work that has finished days before its window", () => {
  it.each(["IN-PROCESS", "COMPLETED"])(
    "is no doubt in a calendar that states %s and keeps its first stamp",
    async (status) => {
      const { outcome, readings } = await parse(fixture("notice.ics").replace(/(?<=X-MAINTNOTE-STATUS:)\w+/, status));
      expect([outcome, readings[0]?.status]).toEqual(["parsed", status]);
    },
  );

  it("is a doubt when wording says so", () => {
    const result = read("Maintenance FW-5521 completed", "Window: 16 Mar 2027 22:00 - 23:00 UTC");
    expect(warningsOf(result)).toContain("more than a day before its window");
  });
});
