import { expect, test } from "vitest";
import { calendar, DAY } from "../support/notices.js";
import { MONDAY } from "../support/team.js";
import { busyTeam, idsIn } from "./busy-team.js";

test("a channel subscribes, hears of open work, changes its filter and unsubscribes", async () => {
  const team = await busyTeam({ subscriptions: [] });
  await team.say('subscribe provider:Polderix tz:Asia/Tokyo digest:"mon,thu 08:00" remind:2h,30m');
  await team.settle();
  expect(team.chat.roots.map(idsIn)).toEqual([["PX-3"]]);
  await team.say("subscribe provider:any impact:outage");
  expect((await team.say("subscriptions")).text).toMatch(
    /outages only · times in Asia\/Tokyo.*2 h and 30 min.*mon,thu 08:00/s,
  );
  await team.say("unsubscribe");
  await team.receive(calendar({ id: "NL-9", start: MONDAY + DAY }));
  expect(team.chat.posts).toHaveLength(1);
});

test("subscribing again tells the channel only when something changed", async () => {
  const team = await busyTeam({ subscriptions: [] });
  const said = async (line) => {
    const { audience, card } = await team.say(line);
    return [audience, card.title];
  };
  const unchanged = ["caller", "Nothing changed: this channel is already subscribed"];
  await team.say("subscribe impact:outage");
  expect(await said("subscribe")).toEqual(unchanged);
  expect(await said("subscribe impact:outage")).toEqual(unchanged);
  expect(await said("subscribe remind:2h")).toEqual(["channel", expect.stringContaining("updated the subscription")]);
  await team.core.db.subscription.updateMany({ data: { pausedAt: new Date(), pausedReason: "not in the channel" } });
  expect(await said("subscribe")).toEqual(["channel", expect.stringContaining("resumed the subscription")]);
});

test("a bare subscribe changes nothing in a channel that the settings subscribe", async () => {
  const team = await busyTeam();
  expect((await team.say("subscribe")).card.title).toMatch(/^Nothing changed/);
});
