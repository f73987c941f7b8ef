import { expect, test, vi } from "vitest";
import { calendar, DAY, HOUR } from "../support/notices.js";
import { CHANNEL, MONDAY, openTeam } from "../support/team.js";

vi.mock("@resvg/resvg-wasm", async (original) => {
  const real = await original();
  return { ...real, initWasm: vi.fn(real.initWasm).mockRejectedValueOnce(new Error("out of memory")) };
});

test("a digest goes out when its picture cannot be drawn, and the next one tries again", async () => {
  const team = await openTeam({ subscriptions: [{ channel: CHANNEL, digest: "0 11 * * *", reminders: "off" }] });
  await team.receive(calendar({ start: MONDAY + 3 * DAY }));
  await team.settle(MONDAY + HOUR);
  const { card, text } = team.chat.posts.at(-1);
  expect(card.image).toBeUndefined();
  expect(text).toMatch(/Digest: 1 maintenance[^]*NL-100[^]*The picture could not be drawn: out of memory/);
  await team.settle(MONDAY + DAY + HOUR);
  expect(team.chat.posts.at(-1).card.image).toBeDefined();
});
