// The built server in a process of its own, and the least of Slack that it needs.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { databaseSettingsFor } from "./database.js";

export const BIN = join(import.meta.dirname, "../../../bin/maintbot.js");
export const API_TOKEN = "a-token-for-the-benchmark";
const SIGNING_SECRET = "a-secret-for-the-benchmark";

export function residentMegabytes({ pid }: ChildProcess): number {
  return (Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) * 1024) / 1e6;
}

export interface Served {
  url: string;
  child: ChildProcess;
  /** Emits the path of each request that reaches the stand-in, with its body. */
  slack: EventEmitter;
  /** Each resolves to the answer. */
  command(text: string): Promise<string>;
  click(command: string): Promise<string>;
  stop(): Promise<void>;
}

function startSlack(events: EventEmitter): ReturnType<typeof createServer> {
  return createServer((request, response) => {
    void request.toArray().then((chunks: Buffer[]) => {
      events.emit(request.url ?? "", Buffer.concat(chunks).toString());
      response
        .writeHead(200, { "content-type": "application/json" })
        .end(JSON.stringify({ ok: true, ts: String(Date.now() / 1000) }));
    });
  }).listen(0, "127.0.0.1");
}

/** @param more Further settings, given the stand-in's address. */
export async function serve(folder: string, more: (standIn: string) => object = () => ({})): Promise<Served> {
  const slack = new EventEmitter();
  const server = startSlack(slack);
  await once(server, "listening");
  const standIn = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const settings = {
    http: { port: 0, publicUrl: standIn },
    slack: { botToken: "xoxb-benchmark", signingSecret: SIGNING_SECRET, apiUrl: standIn },
    access: { default: "operator" },
    api: { tokens: [{ name: "benchmark", token: API_TOKEN, role: "operator" }] },
    ...(await databaseSettingsFor(folder)),
    ...more(standIn),
  };
  writeFileSync(join(folder, "maintbot.yaml"), JSON.stringify(settings));
  const child = spawn(process.execPath, [BIN, "--data", ".", "serve"], {
    cwd: folder,
    env: {},
    stdio: ["ignore", "ignore", "pipe"],
  });
  const url = await new Promise<string>((resolve, reject) => {
    let log = "";
    child.once("exit", () => reject(new Error(`The server did not start. ${log}`)));
    child.stderr.on("data", (chunk: Buffer) => {
      if (log.length < 10_000) log += chunk.toString();
      const [, address] = /"url":"([^"]+)"/.exec(log) ?? [];
      if (address) resolve(address);
    });
  });

  const send = async (fields: Record<string, string>): Promise<string> => {
    const [body, time] = [new URLSearchParams(fields).toString(), String(Math.floor(Date.now() / 1000))];
    const signature = `v0=${createHmac("sha256", SIGNING_SECRET).update(`v0:${time}:${body}`).digest("hex")}`;
    const headers = {
      "content-type": "application/x-www-form-urlencoded",
      "x-slack-request-timestamp": time,
      "x-slack-signature": signature,
    };
    return (await fetch(`${url}/slack/events`, { method: "POST", headers, body })).text();
  };
  /** The answer comes in the acknowledgement, or later at the response URL. */
  const exchange = async (fields: (fresh: Record<string, string>) => Record<string, string>): Promise<string> => {
    const id = randomUUID();
    const later = once(slack, `/${id}`) as Promise<[string]>;
    const answer = (await send(fields({ trigger_id: id, response_url: `${standIn}/${id}` }))) || (await later)[0];
    slack.emit(`/${id}`);
    return answer;
  };
  const clicker = {
    type: "block_actions",
    team: { id: "T1" },
    user: { id: "U1", name: "alice" },
    channel: { id: "C1" },
  };
  return {
    url,
    child,
    slack,
    command: (text) =>
      exchange((fresh) => ({
        ...fresh,
        command: "/maint",
        text,
        team_id: "T1",
        user_id: "U1",
        user_name: "alice",
        channel_id: "C1",
      })),
    click: (value) =>
      exchange((fresh) => ({
        payload: JSON.stringify({
          ...clicker,
          ...fresh,
          actions: [{ type: "button", action_id: "maintbot.ack.0", value }],
        }),
      })),
    async stop() {
      child.kill("SIGTERM");
      await once(child, "exit");
      server.close();
      server.closeAllConnections();
    },
  };
}
