import { short } from "../cards/wording.js";
import { unique } from "../collections.js";
import { keyOf, listSome } from "../text.js";
import { circuitCount, aboutSubject, subjectCard } from "./circuit-subject.js";
import { toCaller, type Command } from "./command.js";

export const device: Command = {
  name: "device",
  topic: "Network",
  summary: "shows a device's circuits, their risks and the work to come",
  usage: "NAME",
  examples: ["device edge1"],
  options: ["page"],
  freeText: true,
  role: "viewer",
  run: aboutSubject(["device"], async (call, subject) => {
    const { name, circuits } = subject;
    const own = circuits.flatMap(({ ends }) => ends).filter((end) => keyOf(end.device ?? "") === keyOf(name));
    const sites = unique(own.flatMap(({ site }) => (site ? short(site) : [])));
    const where = sites.length > 0 ? ` at ${listSome(sites, 3)}` : "";
    return toCaller(await subjectCard(call, subject, `${short(name)}${where} has ${circuitCount(circuits)}`));
  }),
};
