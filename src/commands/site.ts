import { formatBandwidth, short } from "../cards/wording.js";
import { circuitCount, aboutSubject, subjectCard } from "./circuit-subject.js";
import { toCaller, type Command } from "./command.js";

export const site: Command = {
  name: "site",
  aliases: ["group"],
  topic: "Network",
  summary: "shows a site or group: its circuits, risks and the work to come",
  usage: "NAME",
  examples: ["site Frankfurt", "site group:Transit"],
  options: ["site", "group", "page"],
  freeText: true,
  role: "viewer",
  run: aboutSubject(["site", "group"], async (call, subject) => {
    const { kind, name, circuits } = subject;
    const total = circuits
      .filter(({ active }) => active)
      .reduce((sum, { bandwidthKbps }) => sum + (bandwidthKbps ?? NaN), 0);
    const bandwidth = total > 0 ? `, ${formatBandwidth(total)} in service` : "";
    const title = `${kind === "group" ? "Group " : ""}${short(name)} has ${circuitCount(circuits)}${bandwidth}`;
    return toCaller(await subjectCard(call, subject, title));
  }),
};
