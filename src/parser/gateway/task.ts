// The envelope of Equinix's Messaging Gateway. Its samples differ in the spelling of keys, so case never counts.
import { Refusal } from "../limits.js";

export type Fields = Record<string, unknown>;

export interface Task {
  id: string;
  /** Lower case, like `resource`. */
  verb: string;
  resource: string;
  createdAt: number | null;
  /** The whole header, for what only some verbs have. */
  header: Fields;
  body: Fields;
  /** The text that a signature covers: the Task as it came when it is a string, and without white space otherwise. */
  signedText: string;
  signature: string;
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(Z|[+-]\d\d:?\d\d)?$/i;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @param names Lower-case letters and digits. */
export function valueIn(fields: Fields, ...names: string[]): unknown {
  return Object.entries(fields).find(([key]) => names.includes(key.toLowerCase().replace(/[^a-z0-9]/g, "")))?.[1];
}

export function textIn(fields: Fields, ...names: string[]): string {
  const value = valueIn(fields, ...names);
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
}

export function listIn(fields: Fields, name: string): unknown[] {
  return [valueIn(fields, name) ?? []].flat();
}

/** Version 1 writes times without a zone where version 2 adds Z, so they are read as UTC, and never as local time. */
export function timeOf(text: string): { at: number; zoned: boolean } | null {
  const [, day = "", clock, zone] = ISO_TIME.exec(text) ?? [];
  const at = Date.parse(`${day}T${clock}${zone?.toUpperCase().replace(/(\d\d):?(\d\d)/, "$1:$2") ?? "Z"}`) / 1000;
  // Date.parse rolls 31 April over into May.
  if (Number.isNaN(at) || !new Date(day).toISOString().startsWith(day)) return null;
  return { at, zoned: zone !== undefined };
}

/** Equinix's own clients send JSON as a string inside JSON. */
function fieldsOf(value: unknown, what: string): Fields {
  let decoded = value;
  try {
    for (let layer = 0; layer < 2 && typeof decoded === "string"; layer++) decoded = JSON.parse(decoded);
  } catch {
    throw new Refusal(`${what} is not valid JSON.`);
  }
  if (!isFields(decoded)) throw new Refusal(`${what} is missing, or is not a JSON object.`);
  return decoded;
}

export function readEnvelope(text: string): Fields {
  // Equinix's own sample breaks the line inside its Base64, which JSON does not allow.
  const mended = text.replace(/(?<="Signature": ?")[\w+/=\s]+/i, (signature) => signature.replace(/\s/g, ""));
  return fieldsOf(mended, "The gateway message");
}

/** Throws a `Refusal`. */
export function taskIn(envelope: Fields): Task {
  const task = valueIn(envelope, "task");
  const header = fieldsOf(task, "The gateway message's Task");
  const [id = "", verb = "", resource = ""] = ["Id", "Verb", "Resource"].map((name) => {
    const text = textIn(header, name.toLowerCase());
    if (!text) throw new Refusal(`The gateway message's Task has no ${name}.`);
    return text;
  });
  return {
    id,
    verb: verb.toLowerCase(),
    resource: resource.toLowerCase(),
    createdAt: timeOf(textIn(header, "creationtimeutc", "createtimeutc"))?.at ?? null,
    header,
    body: fieldsOf(valueIn(header, "body") ?? {}, "The gateway message's Body"),
    signedText: typeof task === "string" ? task : JSON.stringify(task),
    signature: textIn(envelope, "signature"),
  };
}

export function kindOf({ verb, resource, body }: Task): "ack" | "maintenance" | "incident" | "other" {
  if (verb === "ack") return "ack";
  if (resource.endsWith("incident")) return "incident";
  // From version 2 on, a port or connection has either the maintenance body or its state under `data`.
  const isFabricWork = resource.startsWith("datacenter.network.") && valueIn(body, "data") === undefined;
  return resource.endsWith(".maintenance") || isFabricWork ? "maintenance" : "other";
}
