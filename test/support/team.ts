import { renderCard } from "../../adapters/console/render.js";
import { commandsOf, loadFeatures } from "../../app/features/index.js";
import { adoptSubscriptions } from "../../app/runtime.js";
import { deliveryHandlers } from "../../src/alerts/delivery.js";
import { tick } from "../../src/alerts/scheduler.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { moment } from "../../src/core.js";
import { Worker } from "../../src/jobs/worker.js";
import { exportState } from "../../src/maintenance/export.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { openInstallation } from "./installation.js";
import { at } from "./notices.js";

export const MONDAY = at("2027-01-04T10:00");
export const ALICE = { id: "slack:UALICE", name: "alice" };
export const CHANNEL = "slack:CNOC";

export const cardText = (card) => renderCard(card, { colour: false, button: ({ label }) => label });

/** Stands where a chat platform would. `fail` may throw for a write, with the stage "before" or "after" a post, or "edit". */
class Recorder {
  pace = 0;
  posts = [];
  edits = 0;
  fail = () => undefined;

  async post({ channel, card, key, thread }) {
    this.fail(channel, "before");
    const id = `m${this.posts.length}`;
    this.posts.push({ id, channel, key, card, text: cardText(card), rootId: thread?.rootId, loud: thread?.loud });
    this.fail(channel, "after");
    return id;
  }

  async update(channel, id, card) {
    this.fail(channel, "edit");
    this.edits++;
    Object.assign(
      this.posts.find((post) => post.id === id),
      { card, text: cardText(card) },
    );
  }

  async find({ key }) {
    return this.posts.find((post) => post.key === key)?.id ?? null;
  }

  get roots() {
    return this.posts.filter(({ rootId }) => !rootId);
  }

  get replies() {
    return this.posts.filter(({ rootId }) => rootId);
  }
}

/** The core without a server: the clock stands still until it is set, and the queue runs when `settle` is called. */
export async function openTeam(settings = {}, { now = MONDAY, ...options } = {}) {
  const team = { now };
  const usual = {
    access: { default: "admin" },
    subscriptions: [{ channel: CHANNEL, digest: "off", reminders: "off" }],
  };
  const { runtime, log } = await openInstallation({ ...usual, ...settings }, { ...options, clock: () => team.now });
  const { core } = runtime;
  await adoptSubscriptions(runtime, { prune: true });
  const chat = new Recorder();
  // Turns rest by the database's clock, which cannot be set, so this worker takes every lane itself.
  const worker = new Worker({ ...core, turns: undefined }, deliveryHandlers(core, new Map([["slack", chat]])));
  const dispatch = createDispatcher(core, commandsOf(await loadFeatures(runtime)));

  async function settle(to = team.now) {
    team.now = to;
    await tick(core);
    await worker.drain();
  }

  return Object.assign(team, {
    runtime,
    core,
    chat,
    log,
    settle,
    store: (content) => ingestNotice(core, Buffer.from(content), "test"),
    async receive(content) {
      const receipt = await team.store(content);
      await settle();
      return receipt;
    },
    /** The answer, with its card as `text`. */
    async say(text, request = {}) {
      const answer = await dispatch({
        caller: ALICE,
        channel: CHANNEL,
        via: "command",
        prefix: "/maint ",
        text,
        ...request,
      });
      return { ...answer, text: answer.card ? cardText(answer.card) : "" };
    },
    exported: () => exportState(moment(core)),
  });
}
