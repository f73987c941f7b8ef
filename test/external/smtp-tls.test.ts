import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { startNoc } from "../tickets/desks/noc.js";
import { openTicketTeam } from "../tickets/support.js";
import { makeCertificate } from "./dovecot.js";

test.each(["starttls", "tls"])("with %s, mail goes only to a server whose certificate is trusted", async (security) => {
  const caFile = makeCertificate(scratchFolder());
  const encrypted = { secure: security === "tls", disabledCommands: [], allowInsecureAuth: false };
  const desk = await startNoc({ security }, { ...encrypted, key: readFileSync(caFile), cert: readFileSync(caFile) });
  const ask = async (more) =>
    (await openTicketTeam({ email: { ...desk.desks.email, ...more } })).order("ticket NL-100 question message:Why?");

  expect((await ask({})).message).toMatch(/Nothing was sent.*self-signed/);
  expect(desk.tickets).toEqual([]);
  await ask({ caFile });
  expect(desk.tickets).toHaveLength(1);
});
