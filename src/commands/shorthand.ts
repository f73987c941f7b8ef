// What people type when they have not read the help, as the command line that they mean.
import { commandCalled, noSuchCommand, type Command } from "./command.js";
import { tokenize } from "./line.js";

/** For a line that has been trimmed; the first that fits is used. */
const SHORTHANDS: [RegExp, string][] = [
  [/^$/, "help"],
  [/^(?!search )([a-z]+) (?:help|--help|-h|\?)$/i, "help $1"],
  [/^(?:today|tonight|tomorrow)\b/i, "upcoming $&"],
  [/^status (?=\S*\d)(?!tz:)/i, "show "],
  [/^unassign (.+)/i, "assign $1 nobody"],
  [/^(?=\S*\d)\S+$/, "show $&"],
];

export function commandIn(commands: readonly Command[], typed: string): { command: Command; text: string } {
  const line = typed.trim();
  const shorthand = SHORTHANDS.find(([pattern]) => pattern.test(line));
  const text = shorthand ? line.replace(...shorthand) : typed;
  const name = tokenize(text.trimStart().slice(0, 100))[0]?.text ?? "";
  const command = commandCalled(commands, name);
  if (!command) throw noSuchCommand(commands, name);
  return { command, text };
}
