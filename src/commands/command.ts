import type { Subscription } from "../alerts/subscriptions.js";
import { code, simpleCard, type Card } from "../cards/card.js";
import type { Form } from "../cards/form.js";
import type { Answer, Request } from "../chat/request.js";
import type { Core, Role } from "../core.js";
import { UserError } from "../errors.js";
import { clip, didYouMean } from "../text.js";
import type { Viewpoint } from "../time/format.js";
import type { Input, Syntax } from "./input.js";

export interface Call {
  core: Core;
  command: Command;
  request: Request;
  input: Input;
  role: Role;
  /** The zone is the `tz:` option's, else the channel's, else the default. */
  viewpoint: Viewpoint;
  /** Of the channel in which the command was given. */
  subscription: Subscription | null;
}

export const TOPICS = ["Look", "Act", "Network", "Channels", "Look after maintbot"] as const;

export interface Command extends Syntax {
  aliases?: readonly string[];
  topic: (typeof TOPICS)[number];
  summary: string;
  /** Its arguments, as help shows them. */
  usage: string;
  /** Whole command lines. */
  examples?: readonly string[];
  /** The least role that may run it at all. */
  role: Role;
  /** It changes something although a viewer may run it, so a replay must not run it again. */
  once?: boolean;
  /** A higher role that these particular arguments need. */
  roleFor?(input: Input): Role;
  /** Throws a `UserError` for a mistake of the caller's. */
  run(call: Call): Promise<Answer>;
}

export function toCaller(card: Card): Answer {
  return { kind: "card", card, audience: "caller" };
}

export function toChannel(card: Card): Answer {
  return { kind: "card", card, audience: "channel" };
}

export function commandCalled(commands: readonly Command[], word: string): Command | undefined {
  const name = word.toLowerCase();
  return commands.find((command) => command.name === name || command.aliases?.includes(name));
}

export function noSuchCommand(commands: readonly Command[], word: string): UserError {
  const names = commands.map(({ name }) => name);
  return new UserError(`There is no command "${clip(word, 40)}".${didYouMean(word, names)}`);
}

export function usageOf({ name, usage }: Command, prefix: string): string {
  return `${prefix}${name} ${usage}`.trim();
}

export function openForm({ command, request }: Call, form: Form): Answer {
  const button = { label: "Open the form", command: request.text, style: "primary" as const };
  const lines = [["To give it all in one line:"], [code(usageOf(command, request.prefix))]];
  return { kind: "form", form, card: simpleCard("info", form.title, lines, [button]) };
}

export function refuseExtraWords({ input, command }: Call, expected = 0): void {
  const extra = input.words[expected];
  if (extra !== undefined) throw new UserError(`${command.name} does not know what to do with "${clip(extra, 40)}".`);
}
