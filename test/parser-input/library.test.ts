import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { FIXTURES, fixture, read } from "./builders.js";

const LIST_SCRIPTS = `
  const session = new (await import("node:inspector")).Session();
  const scripts = [];
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => scripts.push(params.url));
  session.post("Debugger.enable");
  console.log(JSON.stringify(scripts));`;
const NOT_THE_PARSERS =
  /node_modules\/(@prisma|better-sqlite3|pg|@slack|botbuilder|express|imapflow|zod|yaml)\/|dist\/(adapters|src\/store)\//;

function linesPrintedBy(code) {
  const options = { env: {}, encoding: "utf8" };
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", `${code}${LIST_SCRIPTS}`], options);
  return output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test("maintbot/parser reads a notice and loads nothing else of the product", () => {
  const [id, scripts] = linesPrintedBy(`
    import { readFileSync } from "node:fs";
    import { parseNotice } from "maintbot/parser";
    const { readings } = await parseNotice(readFileSync("${FIXTURES}/notice.eml"));
    console.log(JSON.stringify(readings[0].maintenanceId));`);
  expect(id).toBe("FLF-204817");
  const own = scripts.filter((url) => url.includes("/dist/") && !url.includes("/node_modules/"));
  expect(own.length).toBeGreaterThan(0);
  expect(own.filter((url) => !url.includes("/dist/src/parser/"))).toEqual([]);
  expect(scripts.filter((url) => NOT_THE_PARSERS.test(url))).toEqual([]);
});

test("the parse command loads no database, chat SDK or settings schema", () => {
  const [result, scripts] = linesPrintedBy(`
    import { main } from "./dist/cli/main.js";
    await main(["--config", "", "parse", "--json", "${FIXTURES}/notice.eml"]);`);
  expect(result.maintenances).toHaveLength(1);
  expect(scripts.filter((url) => NOT_THE_PARSERS.test(url))).toEqual([]);
});

test("maintbot/parser exports only what is meant to be kept", async () => {
  const reading = ["parseNotice", "splitNoticeStream", "splitNotices", "toContractJson", "carrierFromDescription"];
  const vocabulary = await import("../../src/parser/engine/describe.js");
  const exported = await import("../../src/parser/index.js");
  expect(Object.keys(exported).sort()).toEqual([...reading, ...Object.keys(vocabulary)].sort());
});

test("an unknown provider type fails the notice instead of being passed over", async () => {
  const result = await read(fixture("notice.eml"), { providerType: "nobody" });
  expect(result).toMatchObject({ outcome: "failed", reason: expect.stringContaining("not a provider type") });
});
