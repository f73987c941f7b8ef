import { z } from "zod";
import { PROBLEM_TYPE, problemSchema } from "./problem.js";
import { API_ROOT, BYTES, roleFor, statusesOf, type Route } from "./route.js";

type Schema = z.core.JSONSchema.BaseSchema;

const IDEMPOTENCY_KEY = {
  name: "Idempotency-Key",
  in: "header",
  description: "The same request with the same key acts once; a repeat is answered with 409.",
  schema: { type: "string" },
};

function problemsOf({ method, path, body, once }: Route): [number, string][] {
  const problems: [number, string, unknown][] = [
    [400, "A parameter is wrong, or the body cannot be decoded.", true],
    [401, "No known token was sent.", true],
    [403, "The token's role does not allow it.", method !== "get"],
    [404, "There is no such thing.", path],
    [409, "The request was made before with the same Idempotency-Key.", once],
    [413, "The body is too large.", body],
    [415, "The body's type is not supported.", body],
    [422, "The body was understood and cannot be acted on.", body],
    [429, "The token has made too many requests. Retry-After says for how long.", true],
    [500, "The fault is maintbot's.", true],
  ];
  return problems.filter(([, , applies]) => applies).map(([status, meaning]) => [status, meaning]);
}

/** Collects each schema that has an id, and refers to it wherever it is used. */
class Components {
  readonly schemas: Record<string, unknown> = {};

  convert(schema: z.ZodType, io: "input" | "output"): Schema {
    // A schema at the root would be written in place even though it has an id.
    const text = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io, override: allowLaterFields(io) }));
    const { properties, $defs } = JSON.parse(text.replaceAll("#/$defs/", "#/components/schemas/")) as Schema;
    Object.assign(this.schemas, $defs);
    return properties?.schema as Schema;
  }

  content(schema: z.ZodType, io: "input" | "output", type = "application/json"): object {
    return schema === BYTES
      ? { [io === "input" ? "message/rfc822" : "application/octet-stream"]: {} }
      : { [type]: { schema: this.convert(schema, io) } };
  }

  parameters(schema: z.ZodType | undefined, place: "path" | "query"): object[] {
    const { properties = {}, required = [] } = schema ? this.convert(schema, "input") : {};
    return Object.entries(properties).map(([name, property]) => {
      const { description, ...rest } = property as Schema;
      return { name, in: place, required: required.includes(name), description, schema: rest };
    });
  }
}

/** A client generated from the document must not break when an answer gains a field. */
function allowLaterFields(io: "input" | "output"): (context: { jsonSchema: Schema }) => void {
  return ({ jsonSchema }) => {
    if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
  };
}

function operationOf(route: Route, components: Components): object {
  const { id, url, summary, path, query, body, answer, once } = route;
  const responses = (statuses: [number, string][], content: object): [number, object][] =>
    statuses.map(([status, description]) => [status, { description, content }]);
  return {
    operationId: id,
    tags: [/\w+/.exec(url)?.[0]],
    summary,
    description: `Needs the ${roleFor(route)} role.`,
    parameters: [
      ...components.parameters(path, "path"),
      ...components.parameters(query, "query"),
      ...(once ? [IDEMPOTENCY_KEY] : []),
    ],
    requestBody: body && { required: !body.safeParse({}).success, content: components.content(body, "input") },
    responses: Object.fromEntries([
      ...responses(statusesOf(route), components.content(answer, "output")),
      ...responses(problemsOf(route), components.content(problemSchema, "output", PROBLEM_TYPE)),
    ]),
  };
}

export function openApiDocument(routes: readonly Route[], publicUrl = ""): object {
  const components = new Components();
  const paths: Record<string, object> = {};
  for (const route of routes)
    paths[route.url] = { ...paths[route.url], [route.method]: operationOf(route, components) };
  return {
    openapi: "3.1.0",
    info: { title: "maintbot", version: "1", description: "Carriers' maintenances and what they do to your network." },
    servers: [{ url: publicUrl + API_ROOT }],
    security: [{ token: [] }],
    paths,
    components: { schemas: components.schemas, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
