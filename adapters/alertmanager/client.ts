import { z } from "zod";
import type { Silence } from "../../src/silences/ownership.js";
import { SilencerError, type Silencer } from "../../src/silences/watcher.js";
import { clip, oneLine } from "../../src/text.js";
import { toDate } from "../../src/time/clock.js";
import { networkCause } from "../network.js";
import type { AlertmanagerSettings } from "./settings.js";

const TIMEOUT_MS = 15_000;

const time = z.string().transform((iso) => Date.parse(iso) / 1000);
const silences = z.array(
  z.object({
    id: z.string(),
    // Releases before 0.22 have no negative matchers, and leave isEqual out.
    matchers: z.array(
      z.object({ name: z.string(), value: z.string(), isRegex: z.boolean(), isEqual: z.boolean().default(true) }),
    ),
    startsAt: time,
    endsAt: time,
    createdBy: z.string(),
    comment: z.string(),
    status: z.object({ state: z.string() }),
  }),
);

function authorization({ token, username, password }: AlertmanagerSettings): Record<string, string> {
  if (token) return { authorization: `Bearer ${token}` };
  return username ? { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` } : {};
}

function failure(method: string, status: number, answer: string): SilencerError {
  if (status === 401 || status === 403)
    return new SilencerError(`Alertmanager answered ${status}. Check alertmanager.token, or username and password.`);
  if (method !== "GET" && [400, 404, 422].includes(status))
    return new SilencerError(`Alertmanager refused a silence: ${clip(oneLine(answer), 200)}`, true);
  return new SilencerError(`Alertmanager answered ${status}.${status < 500 ? " Check alertmanager.url." : ""}`);
}

function readSilences(answer: string): Silence[] {
  try {
    return silences.parse(JSON.parse(answer)).map(({ startsAt, endsAt, status, ...rest }) => ({
      ...rest,
      start: startsAt,
      end: endsAt,
      expired: status.state === "expired",
    }));
  } catch {
    throw new SilencerError("The answer is not Alertmanager's list of silences. Check alertmanager.url.");
  }
}

export function alertmanagerClient(settings: AlertmanagerSettings, send: typeof fetch): Silencer {
  async function call(method: string, path: string, body?: object): Promise<string> {
    const unreachable = (error: unknown): never => {
      throw new SilencerError(`Alertmanager cannot be reached: ${networkCause(error)}`);
    };
    const response = await send(`${settings.url}/api/v2/${path}`, {
      method,
      headers: { "content-type": "application/json", ...authorization(settings) },
      body: body && JSON.stringify(body),
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch(unreachable);
    const answer = await response.text().catch(unreachable);
    if (!response.ok) throw failure(method, response.status, answer);
    return answer;
  }

  return {
    list: async () => readSilences(await call("GET", "silences")),
    async put({ start, end, ...rest }, replaces) {
      await call("POST", "silences", { ...rest, id: replaces, startsAt: toDate(start), endsAt: toDate(end) });
    },
    async expire(id) {
      await call("DELETE", `silence/${encodeURIComponent(id)}`);
    },
  };
}
