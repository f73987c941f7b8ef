import { describe, expect, test } from "vitest";
import { calendarMail, DAY, MINUTE } from "../support/notices.js";
import { startJira, startJiraDataCenter } from "./desks/jira.js";
import { startServiceNow } from "./desks/servicenow.js";
import { openTicketTeam, START } from "./support.js";

async function opened(startDesk, more, options = "") {
  const desk = await startDesk(more);
  const team = await openTicketTeam(desk.desks);
  await team.order(`ticket NL-100 preview ${options}`);
  return { desk, team, record: desk.tickets[0] };
}

describe.each([
  ["Jira Cloud", startJira, "jira", { token: "a-wrong-token" }],
  ["Jira Data Center", startJiraDataCenter, "jira", { token: "a-wrong-token" }],
  ["ServiceNow", startServiceNow, "servicenow", { password: "a-wrong-password" }],
])("%s", (_name, startDesk, name, wrongLogin) => {
  test("the record is linked, and told once of a move and of a cancellation, though the desk was down", async () => {
    const { desk, team, record } = await opened(startDesk, { fields: { team_field: "Network" } });
    expect(JSON.stringify(record.body)).toMatch(
      /"team_field":"Network".*Tue 12 Jan 2027 02:00–06:00 UTC.*Frankfurt is left on one circuit/,
    );
    expect(team.chat.roots[0].text).toContain(`${record.number} (${desk.url}/`);

    desk.down = true;
    await team.receive(calendarMail({ start: START + DAY, sequence: 2 }));
    desk.down = false;
    await team.settle(team.now + MINUTE);
    await team.say("ack NL-100");
    await team.settle();
    await team.receive(calendarMail({ start: START + DAY, sequence: 3, status: "CANCELLED" }));
    expect(record.notes.map((note) => JSON.stringify(note))).toEqual([
      expect.stringMatching(/Was: Tue 12 Jan 02:00.*Now: Wed 13 Jan 02:00/),
      expect.stringContaining("The work is cancelled"),
    ]);
    expect(await team.doctor(name)).toMatchObject([{ level: "ok" }]);
  });

  test("a wrong login sends nothing, and doctor finds it", async () => {
    const team = await openTicketTeam((await startDesk(wrongLogin)).desks);
    expect((await team.order("ticket NL-100 preview")).message).toMatch(/Nothing was sent.*HTTP 401/s);
    await expect(team.doctor(name)).rejects.toThrow(/401\)\. Check .*(token|password)/);
  });
});

test("Jira's own statuses are followed, and a resolution can mean cancelled", async () => {
  const { team, record } = await opened(startJira);
  for (const next of [
    { status: "In Progress" },
    { status: "In Review" },
    { status: "Done", resolution: { name: "Won't Do" } },
  ]) {
    Object.assign(record, next);
    await team.settle(team.now + 6 * MINUTE);
  }
  expect(team.chat.replies.slice(1).map(({ card }) => card.title)).toEqual([
    "Jira NET-1 is in progress",
    "Jira NET-1 is in progress (In Review)",
    "Jira NET-1 is cancelled (Done)",
  ]);
});

test("with no transition that cancels, Jira's are listed, and one can be named", async () => {
  const plain = await opened(startJira);
  plain.desk.transitions[1] = {
    id: "41",
    name: "Cancel review",
    to: { name: "To Do", statusCategory: { key: "new" } },
  };
  expect((await plain.team.say("ticket cancel T1 Not needed")).message).toContain("it offers Finish");
  const named = await opened(startJira, { cancelTransition: "finish" });
  await named.team.say("ticket cancel T1 Not needed");
  expect(named.record.status).toBe("Done");
});

test("text stays text in Jira's wiki markup and in ServiceNow's journal", async () => {
  const jira = await opened(startJiraDataCenter, {}, 'description:"a {noformat} [~admin]"');
  expect(jira.record.body.fields.description).toMatch(/^\{noformat\}\na \{ noformat\} \[~admin\][^{]*\{noformat\}$/);
  const { team, record } = await opened(startServiceNow);
  await team.say("ticket note T1 javascript:x [code]<b>y</b>[/code]");
  expect(record.notes[0]).toContain("javascript :x [ code]<b>y</b>[ /code]");
});

test("ServiceNow gets the window in UTC, and a cancellation that it ignores is no success", async () => {
  const { desk, team, record } = await opened(startServiceNow, {}, "tz:Asia/Tokyo");
  expect(record.body).toMatchObject({ start_date: "2027-01-12 02:00:00", end_date: "2027-01-12 06:00:00" });
  desk.stateIsReadOnly = true;
  expect((await team.say("ticket cancel T1 Not needed")).message).toContain("still in New");
});
