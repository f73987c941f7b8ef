// Debian's PostgreSQL in a scratch folder, on loopback.
import { execFile, execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";

const VERSIONS = "/usr/lib/postgresql";

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  const id = (option) => Number(execFileSync("id", [option, "nobody"]));
  return process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : {};
}

export async function queryOnce(url, sql, values) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql, values).finally(() => client.end());
}

export async function startPostgres() {
  const bin = join(VERSIONS, String(Math.max(...readdirSync(VERSIONS).map(Number))), "bin");
  const folder = mkdtempSync(join(tmpdir(), "maintbot-postgres-"));
  const user = unprivileged();
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    promisify(execFile)(join(bin, program), ["-D", join(folder, "data"), ...args], { ...user, cwd: folder, env: {} });

  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, "127.0.0.1", resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));

  // A zone far from UTC shows any time that leans on the server's. Without fsync only a machine's crash loses data.
  const options = `-p ${port} -h 127.0.0.1 -k ${folder} -c timezone=Asia/Kathmandu -c fsync=off`;
  const start = () => run("pg_ctl", "start", "--wait", "-l", join(folder, "log"), "-o", options);
  const crash = () => run("pg_ctl", "stop", "--wait", "-m", "immediate");
  await run("initdb", "-U", "maintbot", "--auth=trust", "--no-sync", "-E", "UTF8", "--locale=C.UTF-8");
  await start();

  const urlOf = (name) => `postgres://maintbot:database-password@127.0.0.1:${port}/${name}`;
  let databases = 0;
  return {
    urlOf,
    start,
    crash,
    /** The address of a new, empty database. */
    async createDatabase(name = `scratch${++databases}`) {
      await queryOnce(urlOf("postgres"), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    async remove() {
      await crash().catch(() => undefined);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
