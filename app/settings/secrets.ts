import { isMapping } from "./variables.js";

const SECRET_KEY = /(token|secret|password|passphrase|key|connectionString|authorization)$/i;
const URL_PASSWORDS = [/^[a-z][a-z0-9+]*:\/\/[^/:@]*:(.+)@/i, /[?&](?:password|token|secret|key|sig|code)=([^&#]+)/i];
/** Hiding anything shorter would garble ordinary words. */
const SHORTEST = 6;

/** The values in the settings that their key, or their place in an address, marks as secret. */
export function secretsIn(value: unknown, key = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => secretsIn(item, key));
  if (isMapping(value)) return Object.entries(value).flatMap(([name, item]) => secretsIn(item, name));
  if (typeof value !== "string") return [];
  const found = SECRET_KEY.test(key) ? [value.trim()] : URL_PASSWORDS.map((pattern) => pattern.exec(value)?.[1] ?? "");
  return found.filter((secret) => secret.length >= SHORTEST);
}

/** Basic and SASL sign-ins encode a secret after a user name, so it may begin at any of Base64's three offsets. */
function inBase64(secret: string): string[] {
  return [0, 1, 2].map((offset) => {
    const bytes = Buffer.concat([Buffer.alloc(offset), Buffer.from(secret)]);
    return bytes.toString("base64").slice(Math.ceil((offset * 4) / 3), Math.floor((bytes.length * 4) / 3));
  });
}

/** Hides each secret as it stands, and as JSON, an address, a form or Base64 would spell it. */
export function redactor(secrets: readonly string[]): (text: string) => string {
  const spellings = secrets.flatMap((secret) => [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(secret),
    new URLSearchParams({ "": secret }).toString().slice(1),
    ...inBase64(secret),
  ]);
  const longestFirst = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  return (text) => longestFirst.reduce((hidden, secret) => hidden.replaceAll(secret, "[secret]"), text);
}
