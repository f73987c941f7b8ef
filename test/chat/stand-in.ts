// What the contract suite asks of each platform's stand-in, and the set-up that its scenarios share.
import { randomUUID } from "node:crypto";
import { expect, onTestFinished, vi } from "vitest";
import { chatAdapters } from "../../app/chat.js";
import { createHttpApp, listen } from "../../app/http.js";
import { splitId } from "../../src/chat/person.js";
import { startBot } from "../support/bot.js";
import { openInstallation } from "../support/installation.js";
import { eventually, freePort } from "../support/scratch.js";

export interface Shown {
  id: string;
  /** All its words, in the platform's markup. */
  text: string;
  /** Labels. */
  buttons: string[];
  /** The ids of everyone whom the platform would notify. */
  notifies: string[];
}

export interface OpenForm {
  title: string;
  text: string;
  /** Initial values by field name. */
  fields: Record<string, string>;
}

/** One of these is set. */
export interface Reaction {
  answer?: Shown & { private: boolean };
  form?: OpenForm;
  /** By field name. */
  errors?: Record<string, string>;
}

export type User = "alice" | "bob";

export interface StandIn {
  platform: string;
  /** Its section of the settings file. */
  settings: object;
  secrets: string[];
  channel: string;
  adminChannel: string;
  people: Record<User, string>;
  /** Each breach of the platform's documented limits. */
  violations: string[];
  /** What the platform cannot do: find a bot's message, or show a reply in the channel. */
  lacks?: ("search" | "broadcast")[];
  /** Called with the bot's address after each start. */
  connect(url: string): void | Promise<void>;
  /** What the bot posted of its own accord, oldest first. */
  messages(which?: "channel" | "admins"): Promise<(Shown & { replies: Shown[] })[]>;
  pictures(): Promise<number>;
  /** "@alice" and "@bob" in the text are mentions. */
  command(user: User, text: string): Promise<Reaction>;
  click(user: User, message: Shown, label: string): Promise<Reaction>;
  submit(user: User, form: OpenForm, typed: Record<string, string>): Promise<Reaction>;
  /** Sends the last request again, byte for byte. */
  replay(): Promise<unknown>;
  /** Sends the last request again with false credentials, and gives the HTTP status. */
  forge(): Promise<number>;
  failNextPost(how: "throttled" | "accepted-but-failed"): void;
  deleteMessage(message: Shown): Promise<unknown>;
  removeChannel(): Promise<unknown>;
}

export function settingsFor(chats: StandIn[], port: number) {
  return {
    ...Object.assign({}, ...chats.map((chat) => chat.settings)),
    http: { port, publicUrl: `http://127.0.0.1:${port}` },
    subscriptions: chats.map(({ channel }) => ({ channel, digest: "off", reminders: "off" })),
    adminChannel: chats[0].adminChannel,
    access: { operators: chats.map(({ people }) => people.alice) },
  };
}

function checkAfterwards(chats: StandIn[], log: { text: string }) {
  onTestFinished(() => {
    expect(chats.flatMap(({ violations }) => violations)).toEqual([]);
    for (const secret of chats.flatMap(({ secrets }) => secrets)) expect(log.text).not.toContain(secret);
  });
}

/** The real server on these platforms: alice is an operator, bob a viewer, and each channel is subscribed. */
export async function startBotOn(chats: StandIn[], settings = {}, options = {}) {
  const port = options.port ?? (await freePort());
  const bot = await startBot({ ...settingsFor(chats, port), ...settings }, options);
  for (const chat of chats) await chat.connect(bot.url);
  checkAfterwards(chats, bot.log);
  return Object.assign(bot, { port });
}

/** The real adapter and its routes, with `answer` in place of the commands. `requests` grows as it is asked. */
export async function startAdapterOn(chat: StandIn, answer = () => ({ kind: "repeat" }), settings = {}) {
  const rig = { requests: [], ahead: 0 };
  const clock = () => Date.now() / 1000 + rig.ahead;
  const { runtime, log } = await openInstallation({ ...settingsFor([chat], await freePort()), ...settings }, { clock });
  const [adapter] = await chatAdapters(runtime, async (request) => {
    rig.requests.push(request);
    return answer(request);
  });
  const http = await listen(
    createHttpApp(runtime.core, [adapter.router], () => true),
    runtime.settings.http,
  );
  onTestFinished(() => http.close().then(() => adapter.stop()));
  await chat.connect(http.url);
  checkAfterwards([chat], log);
  const post = (card, more = {}) =>
    adapter.post({ channel: splitId(chat.channel).local, card, key: randomUUID().slice(-12), ...more });
  return Object.assign(rig, { adapter, post, log, url: http.url });
}

/** The channel's only message, once `check` passes on it. */
export function onlyCard(chat: StandIn, check = () => undefined) {
  return eventually(async () => {
    const messages = await chat.messages();
    expect(messages).toHaveLength(1);
    check(messages[0]);
    return messages[0];
  });
}

/** Where a typed command cannot open a form, its answer has a button that does. */
export async function formFrom(chat: StandIn, user: User, reaction: Reaction) {
  return reaction.form ?? (await chat.click(user, reaction.answer, "Open the form")).form;
}

/** On a busy machine an error may miss the platform's deadline and come as a message, so the form is sent again. */
export async function errorsFrom(chat: StandIn, user: User, form: OpenForm, typed: Record<string, string>) {
  for (let attempt = 0; attempt < 3; attempt++) {
    const { errors } = await chat.submit(user, form, typed);
    if (errors) return errors;
  }
}

/** Whatever time-out a request has, it passes at once. */
export function shortenTimeOuts() {
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  const spy = vi.spyOn(AbortSignal, "timeout").mockImplementation(() => timeout(50));
  onTestFinished(() => spy.mockRestore());
}
