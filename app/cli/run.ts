import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { savePicture } from "../../adapters/console/picture.js";
import { hasColour, renderCard } from "../../adapters/console/render.js";
import type { Button } from "../../src/cards/card.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { commandLine } from "../../src/commands/line.js";
import { commandsOf, loadFeatures } from "../features/index.js";
import { adoptSubscriptions, type Runtime } from "../runtime.js";

/** The shell has taken the quotes off each word, unless the whole line came as one. */
function lineOf(words: readonly string[]): string {
  if (words.at(-1) === "--help" || words.at(-1) === "-h") return commandLine("help", ...words.slice(0, -1).slice(0, 1));
  return words.length === 1 ? (words[0] ?? "") : commandLine(...words);
}

/** Runs a chat command as the local admin. Gives whether it did what was asked. */
export async function runChatCommand(runtime: Runtime, words: readonly string[]): Promise<boolean> {
  await adoptSubscriptions(runtime, { prune: false });
  const dispatch = createDispatcher(runtime.core, commandsOf(await loadFeatures(runtime)), "admin");
  const answer = await dispatch({
    caller: localPerson(),
    channel: LOCAL_CHANNEL,
    via: "command",
    text: lineOf(words),
    prefix: "maintbot run ",
  });
  if (answer.kind === "repeat") return true;
  const output = answer.kind === "card" ? process.stdout : process.stderr;
  const button = ({ label, command }: Button): string | null =>
    answer.kind === "form" ? null : `${label}: ${command}`;
  output.write(
    `${[renderCard(answer.card, { colour: hasColour(output), button }), ...savePicture(answer.card, runtime.dataDir)].join("\n")}\n`,
  );
  return answer.kind === "card";
}
