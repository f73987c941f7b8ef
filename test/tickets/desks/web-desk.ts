// What the stand-ins of the desks that speak HTTP share.
import { expect, onTestFinished } from "vitest";
import { serveOnLoopback } from "../../support/scratch.js";

/**
 * `route` gives [status, body, headers]. It calls `desk.open` for each create that it accepts.
 * `desk.next` says what becomes of the next create: "refuse" is up to the route; "hang" opens the ticket and never
 * answers; any [status, body] opens it and answers with that.
 */
export async function startWebDesk(route) {
  const desk = { tickets: [], requests: [], violations: [], next: undefined, down: false };
  let opened = false;
  desk.open = (ticket) => {
    opened = true;
    desk.tickets.push({ notes: [], ...ticket });
    return desk.tickets.at(-1);
  };
  desk.refuses = () => desk.next === "refuse" && !(desk.next = undefined);
  desk.demand = (holds, rule) => holds || desk.violations.push(rule);
  const { url, server } = await serveOnLoopback((request, raw, response) => {
    const { pathname: path, searchParams: query } = new URL(request.url, "http://127.0.0.1");
    const { method, headers } = request;
    const seen = { method, path, query, headers, body: raw.length > 0 ? JSON.parse(raw) : undefined };
    desk.demand(raw.length === 0 || headers["content-type"] === "application/json", "a body must be declared as JSON");
    opened = false;
    let reply = desk.down ? [503] : route(seen, desk);
    desk.requests.push({ ...seen, status: reply[0], reply: reply[1] });
    if (opened && desk.next) [reply, desk.next] = [desk.next, undefined];
    if (reply === "hang") return;
    const [status, body, more] = reply;
    response.writeHead(status, { "content-type": "application/json", ...more });
    response.end(typeof body === "object" ? JSON.stringify(body) : body);
  });
  onTestFinished(() => expect(desk.violations).toEqual([]));
  return Object.assign(desk, { url, server });
}
