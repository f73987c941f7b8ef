import { basename } from "node:path";
import { aside, joined, paragraph, strong, type Line } from "../cards/card.js";
import { describeCircuit, short } from "../cards/wording.js";
import { listSome } from "../text.js";
import { aboutSubject, subjectCard } from "./circuit-subject.js";
import { toCaller, type Command } from "./command.js";

const MOST_NAMES = 10;

function labelled(label: string, names: readonly string[]): Line[] {
  return names.length > 0 ? [[strong(`${label}: `), listSome(names.map(short), MOST_NAMES)]] : [];
}

export const circuit: Command = {
  name: "circuit",
  topic: "Network",
  summary: "shows a circuit, its risks and the work to come on it",
  usage: "[PROVIDER/]ID",
  examples: ["circuit RL-WAVE-0193"],
  options: ["page"],
  freeText: true,
  role: "viewer",
  run: aboutSubject(["circuit"], async (call, subject) => {
    const [found] = subject.circuits;
    const links = await call.core.db.circuitLink.findMany({
      where: { circuitRef: found.ref },
      orderBy: { name: "asc" },
    });
    const details = [
      ...paragraph([
        joined([short(found.type), describeCircuit(found), found.active && (short(found.status) || "active")]),
        ...(found.description ? [[found.description]] : []),
        ...labelled("Groups", found.groups),
        ...labelled("Tags", found.tags),
        ...labelled("Aliases", found.aliases),
        ...labelled(
          "Linked",
          links.map(({ name, author }) => `${name} (by ${author})`),
        ),
        ...labelled("NOC", found.providerContact ? [found.providerContact] : []),
      ]),
      ...aside([[`From ${basename(found.source)}`]]),
    ];
    return toCaller(
      await subjectCard(call, subject, `${short(found.circuitId)} from ${short(found.provider)}`, details),
    );
  }),
};
