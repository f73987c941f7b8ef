// An AMQP peer on loopback that answers the real SDK as Azure Service Bus does.
import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import rhea from "rhea";
import { onTestFinished } from "vitest";

const BATCH_FORMAT = 0x80013700;
const LARGEST_MESSAGE = 256 * 1024;
const MOST_DELIVERIES = 10;
const MANAGEMENT = "/$management";
export const BUS_KEY = "stand-in-shared-access-key";

const sectionsOf = ({ body }) => (body.multiple ? body.content : [body.content]);

export async function startBus(queueNames) {
  const container = rhea.create_container({ autosettle: false, autoaccept: false });
  const queues = new Map(queueNames.map((name) => [name, []]));
  const readers = new Set();
  const locked = new Map();
  const sockets = new Set();
  let lastSequence = 0;
  const bus = { completed: [], deadLetters: [], deliveries: 0, refusesKey: false, onSent: () => "accept" };

  function pump() {
    for (const link of readers) {
      const waiting = queues.get(link.source.address);
      while (waiting.length > 0 && link.sendable()) {
        const entry = waiting.shift();
        if (entry.count++ >= MOST_DELIVERIES) {
          bus.deadLetters.push({ ...entry, reason: "MaxDeliveryCountExceeded" });
          continue;
        }
        const message_annotations = {
          "x-opt-locked-until": new Date(Date.now() + 3_600_000),
          "x-opt-enqueued-time": new Date(),
          "x-opt-sequence-number": entry.sequence,
        };
        bus.deliveries++;
        const message = {
          message_id: entry.id,
          delivery_count: entry.count - 1,
          message_annotations,
          body: rhea.message.data_section(entry.bytes),
        };
        locked.set(link.send(message, randomBytes(16)), { entry, link });
        // Credit is counted when the message goes out, on the next tick.
        return void setImmediate(pump);
      }
    }
  }

  function unlock(delivery) {
    const { entry } = locked.get(delivery) ?? {};
    locked.delete(delivery);
    if (entry) delivery.update(true, delivery.remote_state.described());
    return entry;
  }

  function giveBack(isGone) {
    for (const link of readers) if (isGone(link)) readers.delete(link);
    for (const [delivery, { entry, link }] of locked) {
      if (isGone(link) && locked.delete(delivery)) queues.get(link.source.address).unshift(entry);
    }
    pump();
  }

  function attach(link, address) {
    if (address !== "$cbs" && !queues.has(address.replace(MANAGEMENT, ""))) {
      return link.close({
        condition: "amqp:not-found",
        description: `The messaging entity '${address}' could not be found.`,
      });
    }
    Object.assign(link.local.attach, {
      rcv_settle_mode: link.remote.attach.rcv_settle_mode,
      max_message_size: LARGEST_MESSAGE,
    });
    link.set_source(link.source);
    link.set_target(link.target);
    if (link.is_sender() && queues.has(address)) readers.add(link);
  }

  function peek(name, { body, message_id }) {
    const from = body["from-sequence-number"];
    const messages = queues
      .get(name)
      .filter(({ sequence }) => sequence >= (Buffer.isBuffer(from) ? from.readBigInt64BE() : from))
      .slice(0, body["message-count"])
      .map(({ id, bytes, sequence }) => ({
        message: rhea.message.encode({
          message_id: id,
          message_annotations: { "x-opt-sequence-number": sequence },
          body: rhea.message.data_section(bytes),
        }),
      }));
    const application_properties = { statusCode: messages.length > 0 ? 200 : 204 };
    return { correlation_id: message_id, application_properties, body: { messages } };
  }

  container.on("sender_open", ({ sender }) => attach(sender, sender.source.address));
  container.on("receiver_open", ({ receiver }) => attach(receiver, receiver.target.address));
  container.on("sendable", pump);
  container.on("sender_flow", pump);
  container.on("sender_draining", ({ sender }) => sender.set_drained(true));
  container.on("accepted", ({ delivery }) => bus.completed.push(...[unlock(delivery) ?? []].flat()));
  container.on("rejected", ({ delivery }) =>
    bus.deadLetters.push({ ...unlock(delivery), reason: delivery.remote_state.error.info.DeadLetterErrorDescription }),
  );
  container.on("released", ({ delivery }) => {
    queues.get(delivery.link.source.address).unshift(unlock(delivery));
    pump();
  });
  container.on("sender_close", ({ sender }) => giveBack((link) => link === sender));
  for (const event of ["disconnected", "connection_close"])
    container.on(event, ({ connection }) => giveBack((link) => link.connection === connection));
  container.on("error", () => undefined);
  container.on("message", ({ message, format, delivery, receiver, connection }) => {
    if (receiver.target.address === "$cbs") {
      delivery.update(true, rhea.message.accepted().described());
      const application_properties = {
        "status-code": bus.refusesKey ? 401 : 202,
        "status-description": bus.refusesKey ? "InvalidSignature" : "Accepted",
      };
      return connection
        .find_sender((link) => link.source.address === "$cbs")
        .send({ correlation_id: message.message_id, application_properties, body: null });
    }
    if (receiver.target.address.endsWith(MANAGEMENT)) {
      delivery.update(true, rhea.message.accepted().described());
      return connection
        .find_sender((link) => link.target.address === message.reply_to)
        .send(peek(receiver.target.address.replace(MANAGEMENT, ""), message));
    }
    const messages =
      format === BATCH_FORMAT ? sectionsOf(rhea.message.decode(message)).map(rhea.message.decode) : [message];
    const answers = messages.map((one) => bus.onSent(receiver.target.address, Buffer.concat(sectionsOf(one))));
    if (!answers.includes("hang")) delivery.update(true, rhea.message.accepted().described());
  });

  const server = container.listen({
    host: "127.0.0.1",
    port: 0,
    receiver_options: { autoaccept: false },
    sender_options: { autosettle: false },
  });
  server.on("connection", (socket) => sockets.add(socket));
  await once(server, "listening");
  const disconnect = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => {
    server.close();
    disconnect();
  });
  return Object.assign(bus, {
    connectionString: `Endpoint=sb://127.0.0.1:${server.address().port};SharedAccessKeyName=maintbot;SharedAccessKey=${BUS_KEY};UseDevelopmentEmulator=true`,
    /** As when the network fails. */
    disconnect() {
      disconnect();
      giveBack(() => true);
    },
    put(queue, content) {
      queues.get(queue).push({ id: randomUUID(), bytes: Buffer.from(content), count: 0, sequence: ++lastSequence });
      pump();
    },
  });
}
