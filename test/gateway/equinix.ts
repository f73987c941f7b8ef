// Equinix at the far end of the two queues.
import { randomUUID } from "node:crypto";
import { startBus } from "./bus.js";

export const PLACE = "FR5:01:000A12:0101";

/** `sign` is given the Task as a string. */
export function envelope(Resource, Body, { asString = true, sign = () => "", ...header } = {}) {
  const task = {
    Id: randomUUID(),
    Source: "equinix",
    Verb: "Update",
    Resource,
    ContentType: "application/json",
    CreationTimeUTC: new Date().toISOString(),
    Version: "1.0",
    ...header,
    Body,
  };
  return JSON.stringify({ Task: asString ? JSON.stringify(task) : task, Signature: sign(JSON.stringify(task)) });
}

/** `next` decides what the next request gets: "refuse", "fault", "silence" (no Ack) or "hang" (not even from the queue). */
export async function startGateway({ sign, ...settings } = {}) {
  const bus = await startBus(["outgoing", "incoming"]);
  const gateway = { bus, requests: [], next: undefined };
  const notify = (resource, body, header) => bus.put("outgoing", envelope(resource, body, { sign, ...header }));
  const ack = ({ Id, Verb, Resource, Body }, answer) =>
    notify(
      Resource,
      { RequestorId: Body.RequestorId, ...answer },
      { Verb: "Ack", OriginationId: Id, OriginationVerb: Verb },
    );

  bus.onSent = (queue, bytes) => {
    const sent = JSON.parse(bytes);
    const task = { ...JSON.parse(sent.Task), queue, sent };
    const number = task.Body.ServicerId ?? `1-70000${gateway.requests.length}`;
    gateway.requests.push({ ...task, number });
    const { next } = gateway;
    gateway.next = undefined;
    if (next === "refuse") ack(task, { StatusCode: 400, Description: "The cabinet is not on this account" });
    else if (next === "fault") ack(task, { StatusCode: 500, Description: "Internal error" });
    else if (!next)
      ack(task, { StatusCode: task.Verb === "Create" ? 201 : 202, ServicerId: number, Description: "Accepted" });
    return next;
  };

  const orders = {
    queue: "incoming",
    source: "our-source-id",
    contact: "noc@example.net",
    sites: { Frankfurt: PLACE },
  };
  const equinixGateway = { connectionString: bus.connectionString, queue: "outgoing", orders, ...settings };
  return Object.assign(gateway, { notify, ack, desks: { equinixGateway } });
}
