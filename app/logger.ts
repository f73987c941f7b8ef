import { pino, type Logger } from "pino";
import { oneLine } from "../src/text.js";
import type { Settings } from "./settings/schema.js";
import { redactor } from "./settings/secrets.js";

interface Entry {
  time: string;
  level: string;
  msg?: string;
  err?: { stack?: string };
}

function asText(json: string): string {
  const { time, level, msg = "", err, ...details } = JSON.parse(json) as Entry;
  const extra = Object.entries(details).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  return `${time} ${level} ${oneLine(msg + extra.join(""))}\n${err?.stack ? `${err.stack}\n` : ""}`;
}

/** An SDK's error can carry its whole request, headers included, so only these parts of one are kept. */
function serializeError(error: unknown): object {
  return error instanceof Error
    ? { type: error.name, message: error.message, stack: error.stack }
    : { message: String(error) };
}

export function createLogger({ log, secrets }: Settings, output: NodeJS.WritableStream & { isTTY?: boolean }): Logger {
  const redact = redactor(secrets);
  const isText = (log.format ?? (output.isTTY ? "text" : "json")) === "text";
  return pino(
    {
      level: log.level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: serializeError },
    },
    { write: (line) => void output.write(redact(isText ? asText(line) : line)) },
  );
}
