import { access, readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parse as parseYaml } from "yaml";
import { messageOf, UserError } from "../src/errors.js";
import * as vocabulary from "../src/parser/engine/describe.js";
import { type Carrier, carrierFromDescription } from "../src/parser/engine/index.js";
import { decodeText } from "../src/parser/input/index.js";

function isCarrier(value: unknown): value is Carrier {
  return typeof value === "object" && value !== null && "key" in value && "name" in value && "signs" in value;
}

/** A module outside maintbot's folder cannot import it by name, so a default function is handed the vocabulary. */
async function carriersInModule(path: string): Promise<Carrier[]> {
  await access(path);
  const { default: main, ...named } = (await import(pathToFileURL(path).href)) as Record<string, unknown>;
  const made = typeof main === "function" ? await (main as (given: typeof vocabulary) => unknown)(vocabulary) : main;
  const carriers = [...new Set([made, ...Object.values(named)].flat())].filter(isCarrier);
  if (carriers.length === 0) throw new Error("it exports no carrier made with defineCarrier");
  return carriers.map(vocabulary.defineCarrier);
}

async function carriersInDescription(path: string): Promise<Carrier[]> {
  const data: unknown = parseYaml(decodeText(await readFile(path)));
  return (Array.isArray(data) ? data : [data]).map((description) => carrierFromDescription(description));
}

async function carriersIn(file: string, baseDir: string): Promise<Carrier[]> {
  const path = resolve(baseDir, file);
  try {
    if (/\.[cm]?js$/i.test(file)) return await carriersInModule(path);
    if (/\.(?:ya?ml|json)$/i.test(file)) return await carriersInDescription(path);
    throw new Error("name a .yaml description, or a .js or .mjs module");
  } catch (error) {
    throw new UserError(`parser.carriers: ${file}: ${messageOf(error)}`);
  }
}

/** @param files YAML descriptions and JavaScript modules, relative to `baseDir`. */
export async function loadUserCarriers(files: readonly string[], baseDir: string): Promise<Carrier[]> {
  const carriers = new Map<string, Carrier>();
  for (const file of files) {
    for (const carrier of await carriersIn(file, baseDir)) {
      if (carriers.has(carrier.key))
        throw new UserError(`parser.carriers: ${file}: "${carrier.key}" is defined twice.`);
      carriers.set(carrier.key, carrier);
    }
  }
  return [...carriers.values()];
}
