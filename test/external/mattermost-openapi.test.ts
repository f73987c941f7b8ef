import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { Client } from "../../adapters/mattermost/client.js";
import { register, slashCommand } from "../../adapters/mattermost/slash-command.js";
import { faultFinder, readSpec } from "../chat/specs.js";
import { takeTour } from "../chat/tour.js";
import { ADMIN_TOKEN } from "../mattermost/api.js";
import { startMattermost } from "../mattermost/stand-in.js";
import { loopbackFetch } from "../support/scratch.js";

const PARTS = ["introduction", "users", "channels", "posts", "files", "commands", "actions", "definitions"];
const { paths, components } = parse(PARTS.map((part) => readSpec("mattermost-openapi", `${part}.yaml`)).join("\n"), {
  uniqueKeys: false,
});

// The files give an edit's props as a string, against their own Post and the SDK's types.
paths["/api/v4/posts/{post_id}/patch"].put.requestBody.content["application/json"].schema.properties.props =
  components.schemas.Post.properties.props;

/** A command's hook is no part of the REST API, and the file on teams is not among these. */
const UNDESCRIBED = /^\/hooks\/commands\/|^\/api\/v4\/users\/me\/teams$/;

function operationOf({ method, path }) {
  const matches = (template) => new RegExp(`^${template.replace(/\{\w+\}/g, "(me|[a-z0-9]{26})")}$`).test(path);
  return Object.keys(paths)
    .filter(matches)
    .map((template) => paths[template][method.toLowerCase()])
    .find(Boolean);
}

function faultsOf(call) {
  const operation = operationOf(call);
  if (!operation) return [`${call.method} ${call.path} is not in the API`];
  const { parameters = [], requestBody } = operation;
  const missing = parameters.filter((one) => one.in === "query" && one.required && !(one.name in call.query));
  const type = call.headers["content-type"]?.split(";")[0];
  const schema = requestBody?.content[type]?.schema;
  if (requestBody && !schema) return [`${call.path} does not take ${type}`];
  const wrong = call.body
    ? faultFinder(Ajv, { ...schema, components: { schemas: components.schemas } })(call.body)
    : [];
  return [...missing.map(({ name }) => `${call.path} needs ${name}`), ...wrong];
}

test("every request to Mattermost is one that its OpenAPI files describe", async () => {
  const chat = await startMattermost();
  const { api } = chat;
  await takeTour(chat);
  const client = new Client(api.url, ADMIN_TOKEN, loopbackFetch);
  for (const url of ["https://a.example.net", "https://b.example.net"]) await register(client, slashCommand(url, []));

  const calls = api.calls.filter(({ path }) => !UNDESCRIBED.test(path));
  expect(calls.flatMap(faultsOf)).toEqual([]);
  expect(calls.map((call) => operationOf(call).operationId)).toEqual(
    expect.arrayContaining([
      ...["CreatePost", "PatchPost", "GetPostsForChannel", "CreatePostEphemeral", "CreateDirectChannel", "UploadFile"],
      ...["OpenInteractiveDialog", "GetUsersByUsernames", "CreateCommand", "UpdateCommand"],
    ]),
  );
  expect(faultsOf({ ...calls.find(({ path }) => path === "/api/v4/posts"), body: { message: 1 } })).not.toEqual([]);
});
