import { aside, code, heading, paragraph, type Card } from "../cards/card.js";
import { allows } from "./access.js";
import { commandCalled, noSuchCommand, toCaller, TOPICS, usageOf, type Call, type Command } from "./command.js";

function overview(commands: readonly Command[], { request, role }: Call): Card {
  const blocks = TOPICS.flatMap((topic) => {
    const lines = commands
      .filter((command) => command.topic === topic)
      .map((command) => [
        code(command.name),
        ` · ${command.summary}${allows(role, command.role) ? "" : ` (${command.role})`}`,
      ]);
    return lines.length > 0 ? [heading(topic), ...paragraph(lines)] : [];
  });
  const closing = aside([
    [code(`${request.prefix}help COMMAND`), " shows its arguments."],
    [`You are ${request.caller.id} in ${request.channel}, with the role ${role}.`],
  ]);
  return {
    tone: "info",
    title: "maintbot tracks maintenance on your circuits",
    blocks: [...blocks, ...closing],
    buttons: [],
  };
}

function details(command: Command, { request: { prefix } }: Call): Card {
  const { name, summary, examples = [], aliases = [], role } = command;
  return {
    tone: "info",
    title: `${name}: ${summary}`,
    blocks: [
      ...paragraph([[code(usageOf(command, prefix))]]),
      ...paragraph(examples.map((example) => ["For example ", code(prefix + example)])),
      ...aside([[`Needs the ${role} role.${aliases.length > 0 ? ` Also called ${aliases.join(", ")}.` : ""}`]]),
    ],
    buttons: [],
  };
}

export function helpCommand(commands: readonly Command[]): Command {
  return {
    name: "help",
    aliases: ["?", "--help", "-h", "hi", "hello", "whoami"],
    topic: "Look",
    summary: "lists the commands, or explains one",
    usage: "[COMMAND]",
    role: "none",
    run(call) {
      const name = call.input.words[0]?.toLowerCase();
      if (!name || name === "help") return Promise.resolve(toCaller(overview(commands, call)));
      const command = commandCalled(commands, name);
      if (!command) throw noSuchCommand(commands, name);
      return Promise.resolve(toCaller(details(command, call)));
    },
  };
}
