// Debian's Dovecot on loopback, in a folder of its own. It never runs as root: from root it runs as nobody.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ImapFlow } from "imapflow";
import { onTestFinished } from "vitest";
import { eventually, freePort, scratchFolder } from "../support/scratch.js";

const DOVECOT = "/usr/sbin/dovecot";
export const USER = "notices@example.net";
const PASSWORD = "dovecot-password";

function account() {
  const id = (option) =>
    execFileSync("id", [option, ...(process.getuid() === 0 ? ["nobody"] : [])], { encoding: "utf8" }).trim();
  return { uid: Number(id("-u")), gid: Number(id("-g")), user: id("-un"), group: id("-gn") };
}

/** Writes a self-signed certificate for 127.0.0.1, with its key, and gives the file. */
export function makeCertificate(folder) {
  const [key, certificate, both] = ["key.pem", "certificate.pem", "both.pem"].map((name) => join(folder, name));
  const request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], { stdio: "ignore" });
  writeFileSync(both, Buffer.concat([readFileSync(certificate), readFileSync(key)]));
  return both;
}

function configuration({ folder, user, group, uid, gid, port, tlsPort, certificate, tokenInfoUrl, extra }) {
  const oauth = `passdb {\n driver = oauth2\n mechanisms = xoauth2 oauthbearer\n args = ${folder}/oauth2.conf\n}`;
  return `
base_dir = ${folder}/run
state_dir = ${folder}/state
log_path = ${folder}/log
protocols = imap
listen = 127.0.0.1
${certificate ? `ssl_cert = <${certificate}\nssl_key = <${certificate}` : "ssl = no"}
disable_plaintext_auth = no
auth_mechanisms = plain ${tokenInfoUrl ? "xoauth2" : ""}
auth_failure_delay = 0
default_internal_user = ${user}
default_internal_group = ${group}
default_login_user = ${user}
first_valid_uid = 1
first_valid_gid = 0
mail_location = maildir:~/Maildir
${tokenInfoUrl ? oauth : ""}
passdb {
  driver = passwd-file
  mechanisms = plain
  args = ${folder}/users
}
userdb {
  driver = static
  args = uid=${uid} gid=${gid} home=${folder}/home
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${port}
  }
  inet_listener imaps {
    port = ${tlsPort}
  }
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
${extra}
`;
}

/** @param tokenInfoUrl Turns OAuth2 on: Dovecot appends a token to it, and expects the owner's `email` in return. */
export async function startDovecot({ tls = false, tokenInfoUrl = "", extra = "" } = {}) {
  if (!existsSync(DOVECOT)) throw new Error("This suite needs Debian's dovecot-imapd.");
  const folder = scratchFolder();
  const owner = account();
  const [port, tlsPort] = [await freePort(), tls ? await freePort() : 0];
  const certificate = tls && makeCertificate(folder);
  const file = join(folder, "dovecot.conf");
  writeFileSync(file, configuration({ folder, ...owner, port, tlsPort, certificate, tokenInfoUrl, extra }));
  writeFileSync(join(folder, "users"), `${USER}:{PLAIN}${PASSWORD}\n`);
  writeFileSync(join(folder, "oauth2.conf"), `tokeninfo_url = ${tokenInfoUrl}\n`);
  execFileSync("chown", ["-R", `${owner.uid}:${owner.gid}`, folder]);

  /** Does what a person's mail program would. */
  async function asUser(work) {
    const auth = { user: USER, pass: PASSWORD };
    const client = new ImapFlow({ host: "127.0.0.1", port, secure: false, doSTARTTLS: false, logger: false, auth });
    client.on("error", () => undefined);
    try {
      await client.connect();
      return await work(client);
    } finally {
      client.close();
    }
  }

  let running;
  async function start() {
    const { uid, gid } = owner;
    const child = spawn(DOVECOT, ["-F", "-c", file], {
      uid,
      gid,
      detached: true,
      stdio: ["ignore", "ignore", "inherit"],
    });
    running = { child, exited: once(child, "exit") };
    await eventually(() => asUser(() => undefined));
  }
  /** Ends its whole process group: sessions outlive the master. */
  async function stop() {
    if (running?.child.exitCode === null) process.kill(-running.child.pid, "SIGKILL");
    await running?.exited;
    running = undefined;
  }
  onTestFinished(stop);
  await start();

  const log = () => readFileSync(join(folder, "log"), "utf8");
  return {
    source: { type: "imap", host: "127.0.0.1", port, security: "none", user: USER, password: PASSWORD },
    tlsPort,
    certificate,
    maildir: join(folder, "home/Maildir"),
    log,
    /** Ends the session that signed in last. */
    hangUp: () => process.kill(Number([...log().matchAll(/Login: .*mpid=(\d+)/g)].at(-1)[1])),
    start,
    stop,
    asUser,
    deliver: (content, { folder: path = "INBOX", received } = {}) =>
      asUser((client) => client.append(path, content, [], received && new Date(received * 1000))),
  };
}
