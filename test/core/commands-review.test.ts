import { describe, expect, test } from "vitest";
import { at, calendar, DAY } from "../support/notices.js";
import { MONDAY, openTeam } from "../support/team.js";
import { work } from "./busy-team.js";

describe("review", () => {
  async function doubting() {
    const team = await openTeam();
    await team.receive(calendar({ start: MONDAY + 5 * DAY }));
    const read = team.core.readNotice;
    team.core.readNotice = async (bytes) => ({
      ...(await read(bytes)),
      outcome: "review",
      reason: "The sender is unknown.",
    });
    await team.receive(calendar({ start: MONDAY + 5 * DAY, sequence: 2, status: "CANCELLED" }));
    expect((await work(team, "NL-100")).status).toBe("CONFIRMED");
    expect(team.chat.replies[0].text).toContain("Not applied until a person confirms it");
    return team;
  }

  test.each([
    ["confirm", "CANCELLED"],
    ["dismiss", "CONFIRMED"],
  ])("%s settles a doubtful cancellation", async (verb, status) => {
    const team = await doubting();
    await team.say(`review ${verb} N2`);
    expect(await work(team, "NL-100")).toMatchObject({ status, disputed: false });
    expect((await team.say("review")).text).toContain("Nothing needs review");
  });

  test("a correction joins the maintenance that the parser knows under the carrier's domain", async () => {
    const team = await openTeam();
    await team.store(calendar({ provider: "fibre.example.net", id: "M-1", start: MONDAY + DAY }));
    await team.store(Buffer.from([0, 1, 2, 0, 255, 0, 3]));
    await team.say("review correct N2 provider:fibre.example.net id:M-1 status:rescheduled");
    expect((await team.exported()).maintenances).toMatchObject([{ postponed: true }]);
    expect((await team.say("ack M-1")).text).toContain("Was Tue 5 Jan");
  });

  test("a person's correction of an unreadable notice becomes a maintenance", async () => {
    const team = await openTeam();
    expect((await team.store(Buffer.from([0, 1, 2, 0, 255, 0, 3]))).outcome).toBe("failed");
    expect((await team.say("review confirm N1")).message).toContain("nothing to confirm");
    expect((await team.say("upcoming")).text).toContain("may be incomplete");
    const { form } = await team.say("review correct N1");
    await team.say(form.command, {
      via: "form",
      fields: { provider: "Polderix", id: "PX-9", windows: "2027-01-08 22:00 to 04:00", circuit: "P-1" },
    });
    expect(await work(team, "PX-9")).toMatchObject({
      confirmed: true,
      start: at("2027-01-08T22:00"),
      end: at("2027-01-09T04:00"),
    });
  });
});
