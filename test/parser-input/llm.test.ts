import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { createNoticeReader } from "../../app/notice-reader.js";
import { factsOf, fixture, mail, part } from "./builders.js";

const KEY = "sk-test-0123456789";
const UNREAD = mail(
  [
    part(
      "text/plain",
      "Our planned maintenance, filed as heron, takes kestrel and C-17 down on the night of the regatta.",
    ),
  ],
  { Subject: "Planned maintenance notification" },
);
const ANSWER = {
  maintenance_id: "heron",
  status: "confirmed",
  windows: [{ start: "2027-03-16T23:00+01:00", end: "2027-03-17T04:00:00Z" }],
  circuits: [{ circuit_id: "kestrel", impact: "DEGRADED" }],
};

const baseDir = mkdtempSync(join(tmpdir(), "llm-"));
let baseUrl, requests, respond;
const server = createServer(async (request, response) => {
  let body = "";
  for await (const chunk of request) body += chunk;
  requests.push({ url: request.url, authorization: request.headers.authorization, ...JSON.parse(body) });
  respond(response);
});
const says = (content) => (response) => response.end(JSON.stringify({ choices: [{ message: { content } }] }));
const answers = (changes = {}) => says(JSON.stringify({ maintenances: [{ ...ANSWER, ...changes }] }));

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  baseUrl = `http://127.0.0.1:${server.address().port}/v1`;
});
beforeEach(() => {
  [requests, respond] = [[], answers()];
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
  rmSync(baseDir, { recursive: true });
});

const loopbackFetch = (url, init) => {
  expect(new URL(url).hostname).toBe("127.0.0.1");
  return fetch(url, init);
};
const readerFor = (llm, env = {}) => createNoticeReader({ carriers: [], llm }, { baseDir, env, fetch: loopbackFetch });
const ask = async (notice = UNREAD, llm = {}) =>
  (await readerFor({ baseUrl, apiKey: KEY, model: "small", ...llm }))(Buffer.from(notice));

test("is off unless configured", async () => {
  const read = await readerFor(undefined, { OPENAI_BASE_URL: baseUrl });
  expect((await read(Buffer.from(UNREAD))).outcome).toBe("failed");
  expect(requests).toEqual([]);
});

test("reads what the rules could not, for review", async () => {
  const result = await ask();
  expect(result).toMatchObject({ outcome: "review", reason: expect.stringContaining("language model (small)") });
  expect(factsOf(result)).toEqual([
    {
      id: "heron",
      status: "CONFIRMED",
      windows: ["2027-03-16T22:00/2027-03-17T04:00"],
      circuits: ["kestrel DEGRADED"],
    },
  ]);
  expect(result.readings[0].metadata.generatedByLlm).toBe(true);
  expect(requests).toMatchObject([{ url: "/v1/chat/completions", authorization: `Bearer ${KEY}`, model: "small" }]);
  expect(requests[0].messages[1].content).toMatch(/Date: Tue, 02 Mar 2027[^]*night of the regatta/);
});

test("is shown neither a notice that was read nor other mail", async () => {
  await ask(fixture("notice.eml"));
  await ask(fixture("notice.ics"));
  await ask(mail([part("text/plain", "Your invoice is attached.")], { Subject: "Invoice 4471" }));
  expect(requests).toEqual([]);
});

test("takes circuit-maintenance-parser's variables", async () => {
  const env = { OPENAI_BASE_URL: baseUrl, PARSER_OPENAI_API_KEY: KEY, PARSER_OPENAI_MODEL: "large" };
  writeFileSync(join(baseDir, "question.txt"), "Asked from a file");
  const fromFile = { PARSER_LLM_QUESTION_FILEPATH: join(baseDir, "question.txt") };
  for (const question of [fromFile, { ...fromFile, PARSER_LLM_QUESTION_STR: "Asked directly" }]) {
    const read = await readerFor(undefined, { ...env, ...question });
    await read(Buffer.from(UNREAD));
  }
  await ask(UNREAD, { questionFile: "question.txt" });
  expect(requests.map(({ model, messages }) => `${model}: ${messages[0].content.split("\n")[0]}`)).toEqual([
    "large: Asked from a file",
    "large: Asked directly",
    "small: Asked from a file",
  ]);
});

test("finds the JSON in a fenced answer", async () => {
  respond = says(`<think>{maybe}</think>Here:\n\`\`\`json\n${JSON.stringify({ maintenances: [ANSWER] })}\n\`\`\``);
  expect((await ask()).outcome).toBe("review");
});

test("leaves out circuits that are not in the notice, and says so", async () => {
  respond = answers({ circuits: ["C-17", "C-1", "17", "osprey"].map((id) => ({ circuit_id: id })) });
  const result = await ask();
  expect(factsOf(result)[0].circuits).toEqual(["C-17 OUTAGE"]);
  expect(result.reason).toContain("left out: C-1, 17, osprey");
});

const window = (start, end) => answers({ windows: [{ start, end }] });

test.each([
  ['"FLF-1" is not in the notice', answers({ maintenance_id: "FLF-1" })],
  ["maintenances.0.status", answers({ status: "MAYBE" })],
  ["windows.0.start", window("2027-03-16T22:00:00", "2027-03-17T04:00:00Z")],
  ["windows.0.start", window("2027-02-30T22:00:00Z", "2027-03-17T04:00:00Z")],
  ["does not end after its start", window("2027-03-17T22:00:00Z", "2027-03-17T04:00:00Z")],
  ["not JSON", says("I cannot tell.")],
  ["found no maintenance", says('{"maintenances":[]}')],
  ["not a chat completion", (response) => response.end("<html>")],
  ["too long", (response) => response.end("a".repeat(3_000_000))],
  ["HTTP 401; check the API key", (response) => response.writeHead(401).end(`Wrong key ${KEY}`)],
  ["HTTP 307", (response) => response.writeHead(307, { location: "/elsewhere" }).end()],
  ["could not be reached", (response) => response.destroy()],
])("the notice stays failed, with the reason: %s", async (reason, reply) => {
  respond = reply;
  const result = await ask();
  expect(result).toMatchObject({ outcome: "failed", readings: [], reason: expect.stringContaining(reason) });
  expect(JSON.stringify(result)).not.toContain(KEY);
  expect(requests).toHaveLength(1);
});

test("gives up on a server that never answers", async () => {
  respond = () => {};
  expect((await ask(UNREAD, { timeoutSeconds: 0.05 })).reason).toContain("did not answer within 0.05 s");
});

test.each([
  [{}, "needs a baseUrl"],
  [{ baseUrl: "http://user:secret@127.0.0.1/v1" }, "Take the password out"],
  [{ baseUrl: "http://127.0.0.1/v1", apiKey: "two\nlines" }, "stray character"],
  [{ baseUrl: "http://127.0.0.1/v1", questionFile: "missing.txt" }, "missing.txt"],
])("wrong settings %j stop the start", async (llm, message) => {
  await expect(readerFor(llm)).rejects.toThrow(message);
});
