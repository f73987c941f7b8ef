// A PostgreSQL server in a scratch folder, on loopback, for the drift check and the external suites.
import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { freePort } from "./free-port.js";

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
const DEBIAN_VERSIONS = "/usr/lib/postgresql";

export interface ScratchPostgres {
  urlOf(database: string): string;
  start(): Promise<void>;
  crash(): Promise<void>;
  /** The address of a new, empty database. */
  createDatabase(name?: string): Promise<string>;
  remove(): Promise<void>;
}

function programFolder(): string {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const folders = [
    ...(process.env.PATH?.split(delimiter) ?? []),
    ...versions.sort((a, b) => Number(b) - Number(a)).map((version) => join(DEBIAN_VERSIONS, version, "bin")),
  ];
  const found = folders.find((folder) => ["postgres", "initdb"].every((name) => existsSync(join(folder, name))));
  if (!found) throw new Error(`Install PostgreSQL's server: it is neither on the PATH nor in ${DEBIAN_VERSIONS}.`);
  return found;
}

/** PostgreSQL refuses to run as root. */
function unprivileged(): { uid: number; gid: number } | null {
  const id = (option: string): number => Number(execFileSync("id", [option, "nobody"]));
  return process.getuid?.() === 0 ? { uid: id("-u"), gid: id("-g") } : null;
}

export async function queryOnce(url: string, sql: string, values?: unknown[]): Promise<pg.QueryResult> {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql, values).finally(() => client.end());
}

export async function startPostgres(): Promise<ScratchPostgres> {
  const bin = programFolder();
  const folder = mkdtempSync(join(tmpdir(), "maintbot-postgres-"));
  const user = unprivileged();
  if (user) chownSync(folder, user.uid, user.gid);
  const run = async (program: string, ...args: string[]): Promise<void> => {
    await promisify(execFile)(join(bin, program), ["-D", join(folder, "data"), ...args], {
      ...user,
      cwd: folder,
      env: {},
    });
  };
  await run("initdb", "-U", "maintbot", "--auth=trust", "--no-sync", "-E", "UTF8", "--locale=C.UTF-8");

  // Chosen after the slow step, so that nothing else takes it meanwhile.
  const port = await freePort();
  // A zone far from UTC shows any time that leans on the server's. Without fsync only a machine's crash loses data.
  const options = `-p ${port} -h 127.0.0.1 -k ${folder} -c timezone=Asia/Kathmandu -c fsync=off`;
  const start = (): Promise<void> => run("pg_ctl", "start", "--wait", "-l", join(folder, "log"), "-o", options);
  const crash = (): Promise<void> => run("pg_ctl", "stop", "--wait", "-m", "immediate");
  await start();

  const urlOf = (name: string): string => `postgres://maintbot:database-password@127.0.0.1:${port}/${name}`;
  let databases = 0;
  return {
    urlOf,
    start,
    crash,
    async createDatabase(name = `scratch${++databases}`) {
      await queryOnce(urlOf("postgres"), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    async remove() {
      await crash().catch(() => undefined);
      await rm(folder, { recursive: true, force: true });
    },
  };
}
