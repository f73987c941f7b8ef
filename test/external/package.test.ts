import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { loadSettings } from "../../app/settings/load.js";
import { SECTIONS } from "../../app/settings/schema.js";
import { calendarMail, fromToday } from "../support/notices.js";
import { eventually, scratchFolder } from "../support/scratch.js";
import { startPostgres } from "../../scripts/scratch-postgres.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SQLITE_BINARY = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";
const run = promisify(execFile);

test(
  "installed from its tarball, outside the checkout, maintbot parses, demonstrates and serves",
  { timeout: 600_000 },
  async () => {
    const cwd = scratchFolder();
    // Packing from a copy keeps `prepare` from rebuilding dist/ under the other tests.
    const manifest = { ...JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")), scripts: {} };
    const copy = scratchFolder();
    cpSync(ROOT, copy, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git)$/.test(path) });
    writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
    const [{ filename, files }] = JSON.parse(
      (await run("npm", ["pack", "--json", "--pack-destination", cwd], { cwd: copy })).stdout,
    );
    expect(
      files.map(({ path }) => path).filter((path) => /^(test|src|data)\/|\.env$|^maintbot\.yaml$/.test(path)),
    ).toEqual([]);

    writeFileSync(join(cwd, "package.json"), "{}");
    await run("npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", `./${filename}`], {
      cwd,
    });
    // Compiling SQLite a second time would take minutes, and test only its own package.
    cpSync(join(ROOT, SQLITE_BINARY), join(cwd, SQLITE_BINARY));
    expect(existsSync(join(cwd, "node_modules", "typescript"))).toBe(false);
    const [bin, options] = [
      join(cwd, "node_modules", ".bin", "maintbot"),
      { cwd, env: { PATH: process.env.PATH, TMPDIR: cwd } },
    ];

    writeFileSync(join(cwd, "notice.eml"), calendarMail({ start: fromToday(5) }));
    expect(JSON.parse((await run(bin, ["parse", "--json", "notice.eml"], options)).stdout).outcome).toBe("parsed");
    const library =
      'const { parseNotice } = await import("maintbot/parser"); console.log((await parseNotice(Buffer.from(process.argv[1]))).outcome)';
    expect(
      (
        await run(
          process.execPath,
          ["--input-type=module", "-e", library, calendarMail({ start: fromToday(5) })],
          options,
        )
      ).stdout,
    ).toBe("parsed\n");

    const demo = run(bin, ["demo"], options);
    demo.child.stdin.end("timeline\nquit\n");
    expect((await demo).stdout).toMatch(/Frankfurt is cut off.*Picture: /s);

    await run(bin, ["init"], options);
    expect(JSON.parse((await run(bin, ["manifest", "slack"], options)).stdout).display_information.name).toBe(
      "maintbot",
    );
    const postgres = await startPostgres();
    onTestFinished(() => postgres.remove());
    for (const database of ["", `database: ${await postgres.createDatabase()}`]) {
      writeFileSync(
        join(cwd, "maintbot.yaml"),
        `http: { port: 0 }\nsubscriptions: [{ channel: "console:noc" }]\n${database}`,
      );
      await run(bin, ["ingest", "notice.eml"], options);
      const server = spawn(bin, ["serve"], options);
      onTestFinished(() => void server.kill("SIGKILL"));
      let output = "";
      server.stdout.on("data", (text) => (output += text));
      await eventually(() => expect(output).toContain("Outage on NL-WAVE-1"));
      server.kill("SIGTERM");
      expect(await once(server, "exit")).toEqual([0, null]);
    }
  },
);

test("the systemd unit is valid and hardened", async () => {
  const unit = join(ROOT, "deploy", "maintbot.service");
  expect((await run("systemd-analyze", ["verify", unit])).stderr).not.toContain("maintbot.service");
  expect((await run("systemd-analyze", ["security", "--offline=true", "--threshold=20", unit])).stdout).toMatch(
    /exposure level.*OK/,
  );
});

test("the compose file's settings are valid", () => {
  const settings = loadSettings(
    join(ROOT, "deploy", "maintbot.yaml"),
    { DATABASE_URL: "postgres://maintbot:secret@postgres/maintbot" },
    SECTIONS,
  );
  expect(settings.http).toEqual({ host: "0.0.0.0", port: 8080 });
});
