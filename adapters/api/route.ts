// A route is declared once. Its schemas check each request and are also what the OpenAPI document is made from.
import { z } from "zod";
import type { Request } from "../../src/chat/request.js";
import type { Core } from "../../src/core.js";
import { plainIssue } from "../plain-issues.js";
import { Problem } from "./problem.js";
import type { Client } from "./settings.js";

export const API_ROOT = "/api/v1";

/** Stands for a body of bytes, in a request or an answer. */
export const BYTES = z.instanceof(Buffer);

export interface Context {
  core: Core;
  client: Client;
  /** The client as the commands and the audit log know it. */
  asChat: Omit<Request, "text">;
}

interface Inputs<Path = unknown, Query = unknown, Body = unknown> {
  path: Path;
  query: Query;
  body: Body;
}

export interface Reply {
  /** The first that the route declares, unless it is given. */
  status?: number;
  location?: string;
  body: object;
}

interface Declaration<Path, Query, Body> {
  id: string;
  method: "get" | "post" | "patch";
  /** With parameters in braces. Reading needs the viewer role, and any other method the operator role. */
  url: string;
  summary: string;
  path?: z.ZodType<Path>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** What each status of success means; 200 alone when left out. */
  statuses?: [status: number, meaning: string][];
  answer: z.ZodType;
  /** The command that it runs acts once for each Idempotency-Key. */
  once?: boolean;
  handle(inputs: Inputs<Path, Query, Body>, context: Context): Promise<Reply>;
}

export type Route = Declaration<unknown, unknown, unknown>;

const NOTHING = z.strictObject({});
const MOST_ERRORS = 20;

function checked<Value>(part: keyof Inputs, schema: z.ZodType<Value> | undefined, given: unknown): Value {
  const result = (schema ?? NOTHING).safeParse(given ?? {}, { error: plainIssue });
  if (result.success) return result.data as Value;
  // What is wrong with the whole, such as being empty, mostly follows from a wrong part.
  const { issues } = result.error;
  const parts = issues.filter(({ code, path }) => code !== "custom" || path.length > 0);
  const errors = (parts.length > 0 ? parts : issues).slice(0, MOST_ERRORS).map(({ path, message }) => ({
    field: path.slice(0, part === "query" ? 1 : undefined).join(".") || part,
    detail: message,
  }));
  const detail = errors.map((error) => `${error.field} ${error.detail.replace(/\.$/, "")}`).join("; ");
  throw new Problem(part === "body" ? 422 : 400, detail, errors);
}

export function route<Path, Query, Body>(declared: Declaration<Path, Query, Body>): Route {
  return {
    ...declared,
    handle: ({ path, query, body }, context) =>
      declared.handle(
        {
          path: checked("path", declared.path, path),
          query: checked("query", declared.query, query),
          body: checked("body", declared.body, body),
        },
        context,
      ),
  };
}

export function roleFor({ method }: Route): "viewer" | "operator" {
  return method === "get" ? "viewer" : "operator";
}

export function statusesOf({ statuses = [[200, "Success."]] }: Route): [status: number, meaning: string][] {
  return statuses;
}
