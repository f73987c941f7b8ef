import { joined, paragraph, strong, type Line } from "../cards/card.js";
import { short } from "../cards/wording.js";
import { compareText, groupBy } from "../collections.js";
import { moment } from "../core.js";
import { loadCircuits } from "../inventory/circuit.js";
import { carrierKeysOfWork, carriersBehind } from "../inventory/providers.js";
import { openMaintenances } from "../maintenance/queries.js";
import { OWN_WORK } from "../maintenance/state.js";
import { findCarrier } from "../parser/carriers/index.js";
import type { Tx } from "../store/database.js";
import { count, keyOf } from "../text.js";
import { refuseExtraWords, toCaller, type Command } from "./command.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";

const ROWS_A_PAGE = 20;

interface Provider {
  name: string;
  contact: string | undefined;
  circuits: number;
  openWork: number;
}

async function inventoryProviders(tx: Tx): Promise<Provider[]> {
  const groups = await tx.circuit.groupBy({ by: ["carrier"], _count: true, _min: { id: true } });
  const samples = await loadCircuits(
    tx,
    groups.flatMap(({ _min }) => _min.id ?? []),
  );
  return groups.flatMap(({ _count, _min }) => {
    const sample = samples.get(_min.id ?? -1);
    return sample ? { name: sample.provider, contact: sample.providerContact, circuits: _count, openWork: 0 } : [];
  });
}

function providerLine({ name, contact, circuits, openWork }: Provider): Line {
  const known = findCarrier(name)?.name;
  return joined([
    strong(short(name)),
    known && keyOf(known) !== keyOf(name) && `known as ${known}`,
    circuits > 0 ? count(circuits, "circuit") : "not in the inventory",
    openWork > 0 && `${count(openWork, "maintenance")} to come`,
    contact,
  ]);
}

export const providers: Command = {
  name: "providers",
  aliases: ["carriers"],
  topic: "Network",
  summary: "lists the providers in the inventory, and any others that have work coming",
  usage: "",
  options: ["page"],
  role: "viewer",
  async run(call) {
    refuseExtraWords(call);
    const at = moment(call.core);
    const all = await inventoryProviders(at.tx);
    const byKey = new Map(
      all.flatMap((provider) => [...carriersBehind(provider.name)].map((key) => [key, provider] as const)),
    );
    const states = (await openMaintenances(at)).map(({ state }) => state).filter(({ carrier }) => carrier !== OWN_WORK);
    for (const [first, ...others] of groupBy(states, ({ carrier }) => carrier).values()) {
      if (!first) continue;
      const known = [...carrierKeysOfWork(first)].map((key) => byKey.get(key)).find(Boolean);
      if (known) known.openWork += 1 + others.length;
      else all.push({ name: first.carrierName, contact: undefined, circuits: 0, openWork: 1 + others.length });
    }
    all.sort((a, b) => compareText(keyOf(a.name), keyOf(b.name)));
    const page = pageOf(call, all.length, ROWS_A_PAGE);
    const title =
      all.length > 0 ? count(all.length, "provider") : "No providers: the inventory is empty, and no work is coming";
    return toCaller(pagedCard(page, { tone: "info", title, blocks: paragraph(itemsOn(page, all).map(providerLine)) }));
  },
};
