import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { startNoc } from "../tickets/desks/noc.js";
import { openTicketTeam } from "../tickets/support.js";

test.each(["starttls", "tls"])("with %s, mail goes only to a server whose certificate is trusted", async (security) => {
  const folder = scratchFolder();
  const [key, caFile] = [join(folder, "key.pem"), join(folder, "certificate.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=smtp -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", caFile], { stdio: "ignore" });
  const encrypted = { secure: security === "tls", disabledCommands: [], allowInsecureAuth: false };
  const desk = await startNoc({ security }, { ...encrypted, key: readFileSync(key), cert: readFileSync(caFile) });
  const ask = async (more) =>
    (await openTicketTeam({ email: { ...desk.desks.email, ...more } })).order("ticket NL-100 question message:Why?");

  expect((await ask({})).message).toMatch(/Nothing was sent.*self-signed/);
  expect(desk.tickets).toEqual([]);
  await ask({ caFile });
  expect(desk.tickets).toHaveLength(1);
});
