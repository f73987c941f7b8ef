// What the real Alertmanager does with silences is in test/external/alertmanager.test.ts.
import { expect, test } from "vitest";
import { fromToday } from "../support/notices.js";
import { eventually, serveOnLoopback } from "../support/scratch.js";
import { CHANNEL, startOperations } from "./support.js";

test.each([
  [401, "Check alertmanager.token"],
  [200, "not Alertmanager's list of silences"],
])("a server that answers %i with a page is reported, until it leaves the settings", async (status, words) => {
  const { url } = await serveOnLoopback(({ headers }, _body, response) =>
    response.writeHead(status).end(`<p>${headers.authorization}`),
  );
  const bot = await startOperations({ alertmanager: { url, token: "the-managers-token" }, adminChannel: CHANNEL });
  await bot.receive({ start: fromToday(10) });
  await bot.say("ack NL-100");
  await eventually(() => (bot.advance(5), expect(bot.terminal.text).toContain("alertmanager keeps failing")));
  const { text } = await bot.say("status");
  expect(text).toContain(words);
  expect(text + bot.terminal.text + bot.log.text).not.toContain("the-managers-token");

  await bot.stop();
  const next = await startOperations({}, { dataDir: bot.dataDir });
  expect((await next.say("status")).text).not.toMatch(/source failing|not delivered/);
});
