import { simpleCard } from "../../src/cards/card.js";
import { toCaller } from "../../src/commands/command.js";
import { formAnswer } from "../chat/answers.js";
import { onlyCard, startAdapterOn } from "../chat/stand-in.js";
import { startTeams } from "./stand-in.js";

export const BUTTONS = [
  { label: "Acknowledge", command: "ack NL100" },
  { label: "Details", command: "show NL100" },
];
export const CARD = simpleCard("danger", "Outage", [], BUTTONS);
export const DONE = toCaller(simpleCard("good", "Done"));
export const NOTE = formAnswer({ fields: [{ name: "text", label: "Note", kind: "text" }] });

export async function start(answer, section = {}, settings = {}) {
  const chat = await startTeams();
  const rig = await startAdapterOn(chat, answer, { teams: { ...chat.settings.teams, ...section }, ...settings });
  const posted = async (card = CARD) => (await rig.post(card)) && onlyCard(chat);
  return Object.assign(rig, { chat, api: chat.api, posted });
}
