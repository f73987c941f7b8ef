import { simpleCard } from "../cards/card.js";
import type { Form } from "../cards/form.js";
import { buttonFor, describeCircuit, short } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { moment, transact } from "../core.js";
import { UserError } from "../errors.js";
import { carriersUsing, removeLink, saveLink } from "../inventory/links.js";
import { circuitReference, emptyInventory, findCircuits, subjectCalled } from "../inventory/lookup.js";
import { eligibleFor } from "../inventory/match-store.js";
import { matcherFor } from "../inventory/matching.js";
import { nameKey } from "../inventory/names.js";
import { openMaintenances } from "../maintenance/queries.js";
import { situationOf, situationsOf, type Situation } from "../maintenance/situation.js";
import { labelOf, referenceOf } from "../maintenance/state.js";
import { MAX_ID_LENGTH } from "../parser/limits.js";
import { clip, count, listSome, oneLine } from "../text.js";
import { openForm, toCaller, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { listCard } from "./listing.js";
import { namedMaintenance } from "./naming.js";

/** What every platform's menu can hold. */
const MENU = { choices: 100, length: 75 };

const unmatchedIn = ({ circuits }: Situation): string[] => circuits.filter(({ match }) => !match).map(({ id }) => id);

async function offerWork(call: Call): Promise<Answer> {
  const at = moment(call.core);
  const work = (await situationsOf(at, await openMaintenances(at))).filter((one) => unmatchedIn(one).length > 0);
  if (work.length === 0)
    return toCaller(simpleCard("good", "Every circuit named in the work to come is in the inventory"));
  const title = `${count(work.length, "maintenance")} with circuits that are not in the inventory`;
  return toCaller(await listCard(call, title, work, ({ state }) => buttonFor(state, "Link circuit", "link")));
}

async function form({ core }: Call, situation: Situation): Promise<Form> {
  const { state } = situation;
  const names = unmatchedIn(situation);
  const [first] = names;
  if (first === undefined)
    throw new UserError(
      `Every circuit of ${labelOf(state)} is matched. To change one, give its name and the right circuit.`,
    );
  const match = await matcherFor(core.db, [first]);
  // Rivals within the provider, or else the same id under another, as a reseller's would be.
  const likely =
    [eligibleFor(state), () => true].map((isEligible) => match([first], isEligible)).find((hits) => hits.length > 0) ??
    [];
  const fitsMenu = names.length <= MENU.choices && names.every((name) => name.length <= MENU.length);
  const choices = names.map((name) => ({ value: name, label: name }));
  return {
    title: "Link a circuit",
    submitLabel: "Link",
    command: commandLine("link", referenceOf(state)),
    intro: `From now on, this name in a notice from ${short(state.carrierName)} will mean that circuit.`,
    fields: [
      {
        name: "name",
        label: "Name in the notice",
        value: first,
        ...(fitsMenu ? { kind: "choice", choices } : { kind: "text" }),
      },
      {
        name: "circuit",
        label: "Inventory circuit",
        kind: "text",
        hint:
          likely.length > 0 ? clip(`Perhaps ${listSome(likely.map(circuitReference), 3)}`, 150) : "Its id or an alias.",
      },
    ],
  };
}

function nameWithin(situation: Situation, typed: string | undefined): string {
  const label = labelOf(situation.state);
  const all = situation.state.circuits.map(({ id }) => id);
  const [only, ...others] =
    typed === undefined ? unmatchedIn(situation) : all.filter((id) => nameKey(id) === nameKey(typed));
  if (only !== undefined && (typed !== undefined || others.length === 0)) return only;
  throw new UserError(
    `Say which of the circuits in ${label} is meant: ${listSome(all.map(short), 6) || "it names none"}.`,
    "name",
  );
}

async function change(
  { core, request }: Call,
  name: string,
  target: string,
  carriers: readonly string[],
): Promise<Answer> {
  if (!nameKey(name) || name.length > MAX_ID_LENGTH)
    throw new UserError(`A name needs letters or digits, and at most ${MAX_ID_LENGTH} characters.`, "name");
  const [carrier, ...rivals] = carriers;
  if (carrier === undefined || rivals.length > 0)
    throw new UserError(`It is not clear whose name "${short(name)}" is. Put the maintenance's id before it.`);
  return transact(core, async (at) => {
    if (/^none$/i.test(target)) {
      if (!(await removeLink(at, carrier, name))) throw new UserError(`"${short(name)}" has no saved link.`, "circuit");
      return toCaller(simpleCard("good", `Removed the link of ${short(name)}`));
    }
    // Where providers share an id, the notice's own carrier is the one meant.
    const own = (await findCircuits(at.tx, target)).filter((one) => one.carrier === carrier);
    const circuit =
      (own.length === 1 && own[0]) || (await subjectCalled(at.tx, ["circuit"], target, "circuit")).circuits[0];
    await saveLink(at, {
      carrier,
      name,
      circuitRef: circuit.ref,
      author: request.caller.name,
    });
    const lines = [
      [`${short(circuit.provider)} ${describeCircuit(circuit)}`.trim()],
      ["Stored and future notices now match it. Their cards are being updated."],
    ];
    const button = { label: "Show the circuit", command: commandLine("circuit", circuitReference(circuit)) };
    return toCaller(simpleCard("good", `Linked ${short(name)} to ${short(circuit.circuitId)}`, lines, [button]));
  });
}

export const link: Command = {
  name: "link",
  topic: "Network",
  summary: "saves a notice's name for a circuit as an alias of one in the inventory; none undoes it",
  usage: "[MAINTENANCE] [NAME] CIRCUIT|none",
  examples: ["link RL-7730", "link SVC-4471 RL-WAVE-0193", "link SVC-4471 none"],
  options: ["name", "circuit", "page"],
  freeText: true,
  role: "operator",
  async run(call) {
    const { core, input } = call;
    if (!(await core.db.circuit.findFirst({ select: { id: true } }))) throw emptyInventory();
    const options = [input.option("name"), input.option("circuit")].filter((value) => value !== undefined);
    if (input.words.length + options.length === 0) return offerWork(call);
    if (input.has("name") && !input.option("circuit")) throw new UserError("Say which circuit it is.", "circuit");

    const named = await namedMaintenance(call).catch(async (error: unknown) => {
      // With no maintenance before it, the first word must be a name that some notice has used.
      const name = input.option("name") ?? input.words[0] ?? "";
      const isPair = error instanceof UserError && input.words.length + options.length === 2;
      if (isPair && (await carriersUsing(core.db, name)).length > 0) return null;
      throw error;
    });
    const given = [...input.words.slice(named?.used ?? 0), ...options].map(oneLine);
    if (given.length > 2) throw new UserError("Put quotes around a name that holds a space.");
    const [target, typed] = given.reverse();
    if (!named) return change(call, typed ?? "", target ?? "", await carriersUsing(core.db, typed ?? ""));
    const situation = await situationOf(moment(core), named.maintenance);
    if (target === undefined) return openForm(call, await form(call, situation));
    return change(call, nameWithin(situation, typed), target, [situation.state.carrier]);
  },
};
