import { readFileSync } from "node:fs";

/** @type {readonly ("sqlite" | "postgresql")[]} */
export const PROVIDERS = ["sqlite", "postgresql"];

/**
 * The shared models as one database needs them.
 * @param {string} provider
 * @returns {string}
 */
export function schemaFor(provider) {
  const models = readFileSync("prisma/models.prisma", "utf8");
  // Prisma's default, jsonb, reorders keys and refuses \u0000; stored values are compared as text.
  const typed = provider === "postgresql" ? models.replace(/^( +\w+ +Json\??)/gm, "$1 @db.Json") : models;
  return `datasource db {\n  provider = "${provider}"\n}\n\n${typed}`;
}
