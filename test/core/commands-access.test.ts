import { describe, expect, test } from "vitest";
import { ALICE } from "../support/team.js";
import { busyTeam } from "./busy-team.js";

const BOB = { id: "slack:UBOB", name: "bob" };

describe("access", () => {
  const access = { default: "viewer", operators: ["slack:COPS"], admins: [ALICE.id] };

  test.each(["command", "button", "form"])(
    "a viewer's %s changes nothing, and the refusal names the ids to grant",
    async (via) => {
      const team = await busyTeam({ access });
      const before = await team.exported();
      for (const line of [
        "ack NL-2",
        "assign NL-2",
        "note NL-2 x",
        "schedule in 1d 1h circuit:C",
        "edit NL-2 duration:1h",
        "cancel NL-2",
        "subscribe",
        "unsubscribe",
        "review dismiss N1",
      ]) {
        expect((await team.say(line, { caller: BOB, via })).message).toMatch(
          /operator role.*slack:UBOB.*slack:CNOC.*access\.operators/,
        );
      }
      expect(await team.exported()).toEqual(before);
    },
  );

  test("a role comes from the person or the channel", async () => {
    const team = await busyTeam({ access });
    const inOps = { caller: BOB, channel: "slack:COPS" };
    expect((await team.say("ack NL-2", inOps)).kind).toBe("card");
    expect((await team.say("audit", inOps)).message).toContain("admin role");
    expect((await team.say("subscribe channel:slack:CELSE", inOps)).message).toContain("admin role");
    expect((await team.say("audit")).text).toMatch(/refused.*refused.*ack NL-2/s);
  });

  test("with no default role, a stranger gets help and nothing else", async () => {
    const team = await busyTeam({ access: { default: "none" } });
    expect((await team.say("upcoming")).message).toContain("access.viewers");
    expect((await team.say("help")).text).toContain(ALICE.id);
  });
});
