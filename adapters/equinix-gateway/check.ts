// For `doctor`. It only peeks: Service Bus dead-letters a message that is taken and given back some ten times.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../src/errors.js";
import type { Finding } from "../service.js";
import { Receiver, type Queue } from "./bus.js";
import type { Intake } from "./intake.js";
import type { Send } from "./sender.js";

const PEEK_EVERY_MS = 250;

export interface GatewayParts {
  queue: Queue;
  intake: Intake;
  /** Null unless orders go through the gateway. */
  send: Send | null;
}

async function echo({ queue, intake }: GatewayParts, send: Send, receiver: Receiver): Promise<Finding> {
  const id = randomUUID();
  await send({ id, verb: "Create", resource: "Echo", body: {} });
  for (const giveUpAt = performance.now() + 1000 * queue.timeout; performance.now() < giveUpAt;) {
    const waiting = await receiver.peek();
    const acks = [...waiting.map((bytes) => intake.echoIn(bytes)), await intake.lastEcho()];
    const ack = acks.find((one) => one?.request === id);
    if (ack)
      return ack.accepted
        ? { level: "ok", text: "Equinix answered an Echo." }
        : { level: "fault", text: `The Echo failed: ${ack.words}` };
    if (waiting.length === 0) await sleep(PEEK_EVERY_MS);
  }
  return {
    level: "fault",
    text: "An Echo got no answer. Equinix ended gateway orders on 1 October 2025: remove orders, and use desks.equinix.",
  };
}

export async function checkGateway(parts: GatewayParts): Promise<Finding[]> {
  const { queue, send } = parts;
  const findings: Finding[] = [];
  let receiver: Receiver | undefined;
  try {
    receiver = new Receiver(queue);
    await receiver.peek();
    findings.push({ level: "ok", text: `The queue ${queue.name} can be read.` });
    if (send) findings.push(await echo(parts, send, receiver));
  } catch (error) {
    const [keys, lead] = findings.length > 0 ? ["orders.", ""] : ["", `The queue ${queue.name} cannot be read: `];
    const cause = messageOf(error).replace(/[.\s]+$/, "");
    findings.push({ level: "fault", text: `${lead}${cause}. Check ${keys}connectionString and ${keys}queue.` });
  }
  await receiver?.close();
  return findings;
}
