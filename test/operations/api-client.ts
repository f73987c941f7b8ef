import Ajv from "ajv/dist/2020.js";
import { expect } from "vitest";
import { startOperations } from "./support.js";

/** The document lets answers gain fields; here a field that it does not describe is a fault. */
const closed = (_key, value) =>
  value?.properties && !value.additionalProperties ? { ...value, additionalProperties: false } : value;

/** `bot.api` holds every answer against the OpenAPI document that the server gives. */
export async function startApi(settings, options) {
  const bot = await startOperations(settings, options);
  const { paths, components } = JSON.parse((await bot.request("/api/v1/openapi.json")).text, closed);
  const ajv = new Ajv({ strict: false, validateFormats: false });

  async function api(line, body, more) {
    const [method, url] = line.split(/ (.*)/);
    const answer = await bot.request(`/api/v1${url}`, { method, body, ...more });
    const template = Object.keys(paths).find((path) =>
      new RegExp(`^${path.replace(/\{\w+\}/g, "[^/]+")}(\\?|$)`).test(url),
    );
    const content = paths[template][method.toLowerCase()].responses[answer.status]?.content[answer.type];
    expect(content, `${line} gave ${answer.status} ${answer.type}`).toBeDefined();
    if (content.schema && !ajv.validate({ ...content.schema, components }, answer.json))
      throw new Error(`${line}: ${JSON.stringify(ajv.errors)}`);
    return answer;
  }

  /** One field of every item, through all the pages. */
  async function all(url, field) {
    const values = [];
    for (let cursor = ""; cursor !== null;) {
      const { json } = await api(`GET ${url}${cursor && `${url.includes("?") ? "&" : "?"}cursor=${cursor}`}`);
      values.push(...json.items.map((item) => item[field]));
      cursor = json.next_cursor;
    }
    return values;
  }
  return Object.assign(bot, { api, all });
}
