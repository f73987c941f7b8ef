import { decodeText } from "../input/text.js";
import { checkNoticeSize } from "../limits.js";
import { NO_ENVELOPE, type ExplainedResult } from "../verdict.js";
import { readMaintenanceBody } from "./body.js";
import { kindOf, readEnvelope, taskIn, textIn, valueIn, type Fields } from "./task.js";

const SAMPLE_BYTES = 8192;

/** JSON with a Task, or with a maintenance's body alone. */
export function isGatewayMessage(bytes: Uint8Array): boolean {
  // Dropping NUL lets this see through UTF-16 without decoding every notice twice.
  const sample = Buffer.from(bytes.subarray(0, SAMPLE_BYTES)).toString("latin1").replaceAll("\0", "");
  return /^[\s\xef\xbb\xbf\xfe\xff]{0,200}"?\{/.test(sample) && /"(?:Task|ServicerId)\\?"\s*:/i.test(sample);
}

function asText(body: Fields): string {
  return Object.entries(body)
    .map(([key, value]) => `${key}: ${typeof value === "string" ? value : JSON.stringify(value)}`)
    .join("\n");
}

/** Reads a message of Equinix's Messaging Gateway. Throws a `Refusal`. */
export function readGatewayMessage(bytes: Uint8Array): ExplainedResult {
  checkNoticeSize(bytes.length);
  const envelope = readEnvelope(decodeText(bytes));
  if (valueIn(envelope, "task") === undefined && valueIn(envelope, "startdatetime") !== undefined) {
    return { ...readMaintenanceBody(envelope, null), envelope: NO_ENVELOPE, text: asText(envelope) };
  }
  const task = taskIn(envelope);
  const { id, createdAt, header, body } = task;
  const subject = [textIn(header, "resource"), textIn(header, "verb"), textIn(body, "servicerid")].join(" ").trim();
  const known = {
    envelope: { subject, sender: "Equinix Messaging Gateway", sentAt: createdAt, messageId: id },
    text: asText(body),
  };
  if (kindOf(task) === "maintenance") return { ...readMaintenanceBody(body, createdAt), ...known };
  return {
    outcome: "ignored",
    reason: "This gateway message is not about planned work.",
    readings: [],
    evidence: [],
    ...known,
  };
}
