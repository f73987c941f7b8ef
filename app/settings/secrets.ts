import { isMapping } from "./variables.js";

const SECRET_KEY = /(token|secret|password|passphrase|key|connectionString|authorization)$/i;
const URL_PASSWORD = /^[a-z][a-z0-9+]*:\/\/[^/:@]*:(.+)@/i;
/** Hiding anything shorter would garble ordinary words. */
const SHORTEST = 6;

/** The values in the settings that their key, or their place in an address, marks as secret. */
export function secretsIn(value: unknown, key = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => secretsIn(item, key));
  if (isMapping(value)) return Object.entries(value).flatMap(([name, item]) => secretsIn(item, name));
  if (typeof value !== "string") return [];
  const secret = SECRET_KEY.test(key) ? value.trim() : URL_PASSWORD.exec(value)?.[1];
  return secret && secret.length >= SHORTEST ? [secret] : [];
}

/** Hides each secret as it stands, and as JSON or an address would spell it. */
export function redactor(secrets: readonly string[]): (text: string) => string {
  const spellings = secrets.flatMap((secret) => [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(secret),
  ]);
  const longestFirst = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  return (text) => longestFirst.reduce((hidden, secret) => hidden.replaceAll(secret, "[secret]"), text);
}
