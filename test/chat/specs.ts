// The platforms' published schemas, which only the external suites read.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export function readSpec(...path) {
  if (!process.env.SHARED_DIR) throw new Error("Set SHARED_DIR to the folder that holds reference/specs.");
  return readFileSync(join(process.env.SHARED_DIR, "reference", "specs", ...path), "utf8");
}

/** A function that lists what is wrong with a value. */
export function faultFinder(Ajv, schema) {
  const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);
  return (value) =>
    validate(value) ? [] : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}
