// All use of the Service Bus SDK.
import {
  parseServiceBusConnectionString,
  ServiceBusClient,
  type ServiceBusMessageBatch,
  type ServiceBusReceiver,
  type ServiceBusSender,
} from "@azure/service-bus";
import { messageOf } from "../../src/errors.js";
import { DeskError } from "../../src/tickets/desk.js";
import { within } from "../deadline.js";

export interface Queue {
  connectionString: string;
  name: string;
  /** Seconds. */
  timeout: number;
}

export interface Received {
  bytes: Uint8Array;
  complete(): Promise<void>;
  deadLetter(reason: string): Promise<void>;
}

const CLOSING_GRACE_MS = 2000;
const MOST_PEEKED = 250;

/** The SDK's own retries could send an order twice. */
function connect({ connectionString, name, timeout }: Queue): ServiceBusClient {
  const { entityPath = name } = parseServiceBusConnectionString(connectionString);
  if (entityPath !== name) throw new Error(`its connection string is for the queue ${entityPath}.`);
  return new ServiceBusClient(connectionString, { retryOptions: { maxRetries: 0, timeoutInMs: 1000 * timeout } });
}

async function close(client: ServiceBusClient): Promise<void> {
  await within(
    CLOSING_GRACE_MS,
    client.close().catch(() => undefined),
  );
}

/** Rejects with a `DeskError`. */
export async function send(queue: Queue, messageId: string, body: Buffer): Promise<void> {
  let client: ServiceBusClient | undefined;
  const limited = (): { abortSignal: AbortSignal } => ({ abortSignal: AbortSignal.timeout(1000 * queue.timeout) });
  // Making a batch signs in and opens the link, so a failure up to there has surely sent nothing.
  async function prepare(): Promise<{ sender: ServiceBusSender; batch: ServiceBusMessageBatch }> {
    client = connect(queue);
    const sender = client.createSender(queue.name);
    return { sender, batch: await sender.createMessageBatch(limited()) };
  }
  try {
    const { sender, batch } = await prepare().catch((error: unknown) => {
      throw new DeskError("unavailable", `The queue ${queue.name} cannot be reached: ${messageOf(error)}`);
    });
    if (!batch.tryAddMessage({ messageId, body, contentType: "application/json", subject: "IOMA-Message" })) {
      throw new DeskError("refused", `The message is larger than the queue ${queue.name} takes.`);
    }
    await sender.sendMessages(batch, limited()).catch((error: unknown) => {
      throw new DeskError("unclear", `The queue ${queue.name} did not confirm the message: ${messageOf(error)}`);
    });
  } finally {
    if (client) await close(client);
  }
}

/** A sender may use AMQP's typed body in place of bytes. */
function bytesOf(body: unknown): Uint8Array {
  if (body instanceof Uint8Array) return body;
  return Buffer.from(typeof body === "string" ? body : (JSON.stringify(body) ?? ""));
}

/** Takes one message at a time, under a lock, so that an unsettled one goes back to the queue. */
export class Receiver {
  private readonly client: ServiceBusClient;
  private readonly receiver: ServiceBusReceiver;

  constructor(private readonly queue: Queue) {
    this.client = connect(queue);
    this.receiver = this.client.createReceiver(queue.name, { receiveMode: "peekLock", skipParsingBodyAsJson: true });
  }

  /** Null when none came within `seconds`. */
  async next(seconds: number, signal?: AbortSignal): Promise<Received | null> {
    const receiving = this.receiver.receiveMessages(1, { maxWaitTimeInMs: 1000 * seconds, abortSignal: signal });
    const messages = await within(1000 * (seconds + this.queue.timeout), receiving);
    if (!messages) throw new Error("no answer in time");
    const [message] = messages;
    if (!message) return null;
    return {
      bytes: bytesOf(message.body),
      complete: () => this.receiver.completeMessage(message),
      deadLetter: (reason) =>
        this.receiver.deadLetterMessage(message, {
          deadLetterReason: "Refused by maintbot",
          deadLetterErrorDescription: reason,
        }),
    };
  }

  /** Some of the waiting messages, after those that it gave before. They stay in the queue, and count as undelivered. */
  async peek(): Promise<Uint8Array[]> {
    const messages = await within(1000 * this.queue.timeout, this.receiver.peekMessages(MOST_PEEKED));
    if (!messages) throw new Error("no answer in time");
    return messages.map(({ body }) => bytesOf(body));
  }

  close(): Promise<void> {
    return close(this.client);
  }
}
