// What becomes of each message from the gateway.
import { tellAdmins } from "../../src/alerts/announce.js";
import { simpleCard } from "../../src/cards/card.js";
import { transact, type Core } from "../../src/core.js";
import { ingestNotice, keepUnread } from "../../src/maintenance/ingest.js";
import { noticeLabel } from "../../src/maintenance/notices.js";
import { kindOf, readEnvelope, taskIn, type Task } from "../../src/parser/gateway/task.js";
import { decodeText } from "../../src/parser/input/text.js";
import { Refusal } from "../../src/parser/limits.js";
import { memosOf, type Memos } from "../../src/store/memo.js";
import { toDate } from "../../src/time/clock.js";
import { GATEWAY_DESK } from "./desk.js";
import { announceIncident } from "./incidents.js";
import { ackOf, applyOrderNews, type Ack } from "./order-news.js";
import type { Signatures } from "./signatures.js";

const SOURCE = GATEWAY_DESK;
const FORGED = "Its signature does not match desks.equinixGateway.publicKeyFile.";

function taskOf(bytes: Uint8Array): Task | Refusal {
  try {
    return taskIn(readEnvelope(decodeText(bytes)));
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export class Intake {
  private readonly memos: Memos;

  constructor(
    private readonly core: Core,
    private readonly signatures: Signatures,
    private readonly incidentChannels: readonly string[],
  ) {
    this.memos = memosOf(core.db, SOURCE);
  }

  /** Once this resolves the message is safe on disk. Gives the reason to dead-letter it, if there is one. */
  async take(bytes: Uint8Array): Promise<string | null> {
    const task = taskOf(bytes);
    if (task instanceof Refusal) {
      await keepUnread(this.core, { bytes, source: SOURCE }, task.message);
      return task.message;
    }
    if (!this.signatures.accepts(task)) return this.keepForged(bytes);

    // Storing comes last and marks the message as done; all before it may safely happen twice.
    if (await this.core.db.notice.findFirst({ where: { messageId: task.id, source: SOURCE }, select: { id: true } }))
      return null;
    const kind = kindOf(task);
    if (kind === "incident") await announceIncident(this.core, task, this.incidentChannels);
    else if (task.resource === "echo") await this.memos.set("echo", JSON.stringify(ackOf(task)));
    else if (kind !== "maintenance") await applyOrderNews(this.core, task);
    const { outcome, reason } = await ingestNotice(this.core, bytes, SOURCE);
    return outcome === "failed" ? reason : null;
  }

  /** The Ack of an Echo, if the message is one. Stores nothing. */
  echoIn(bytes: Uint8Array): Ack | null {
    const task = taskOf(bytes);
    if (task instanceof Refusal || task.resource !== "echo") return null;
    return { ...ackOf(task), ...(!this.signatures.accepts(task) && { accepted: false, words: FORGED }) };
  }

  /** Whichever process took it from the queue. */
  async lastEcho(): Promise<Ack | null> {
    return JSON.parse((await this.memos.get("echo")) ?? "null") as Ack | null;
  }

  /** It is stored as dismissed, since a replay, which sees no signatures, would otherwise believe it. */
  private async keepForged(bytes: Uint8Array): Promise<string> {
    const { noticeId: id } = await keepUnread(this.core, { bytes, source: SOURCE }, FORGED);
    await transact(this.core, async (at) => {
      const data = { decision: "dismissed", decidedBy: "maintbot", decidedAt: toDate(at.now) };
      const { count } = await at.tx.notice.updateMany({ where: { id, decision: null, outcome: "failed" }, data });
      const lines = [
        [FORGED],
        [`It is kept as ${noticeLabel(id)} and in the dead-letter queue, and was not acted on.`],
      ];
      if (count > 0)
        await tellAdmins(at, simpleCard("danger", "A message from the Equinix gateway was refused", lines));
    });
    return FORGED;
  }
}
