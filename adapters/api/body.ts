import { promisify } from "node:util";
import express, { type Request, type Response } from "express";
import { MAX_NOTICE_BYTES } from "../../src/parser/limits.js";
import { Problem } from "./problem.js";
import { BYTES, type Route } from "./route.js";

const MAX_JSON_BYTES = 256 * 1024;
/** Such a body would be stored as a message that is not about maintenance, and the notice lost. */
const ONE_LINE =
  "The body has no line breaks. curl's -d takes them out; use --data-binary @FILE. To send one line, give a Content-Type.";

// curl labels any body a form unless it is told otherwise, so the declared type counts for little.
const readJson = promisify(express.json({ limit: MAX_JSON_BYTES, type: () => true }));
const readBytes = promisify(express.raw({ limit: MAX_NOTICE_BYTES, type: () => true }));

export async function bodyOf({ body: schema }: Route, request: Request, response: Response): Promise<unknown> {
  if (!schema) return undefined;
  if (schema !== BYTES) return readJson(request, response).then((): unknown => request.body);
  if (request.is(["multipart/form-data", "json"]))
    throw new Problem(415, "Send the mail itself as the body, with curl's --data-binary, and not in a form or JSON.");
  await readBytes(request, response);
  const bytes = request.body as Buffer | undefined;
  if (!bytes?.length) throw new Problem(422, "The body is empty. Send the mail itself.");
  if (request.is("urlencoded") && !bytes.includes("\n")) throw new Problem(422, ONE_LINE);
  return bytes;
}
