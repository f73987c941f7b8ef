// Our own YAML, and the files of Nautobot's bootstrap integration.
import { groupBy, unique } from "../../src/collections.js";
import { UserError } from "../../src/errors.js";
import type { CircuitEnd } from "../../src/inventory/circuit.js";
import { siteAround } from "../../src/inventory/locations.js";
import { carrierKeyOf } from "../../src/inventory/providers.js";
import type { Draft, Snapshot } from "../../src/inventory/sync/draft.js";
import { quoted, refuseIfAny } from "../../src/inventory/sync/problems.js";
import { columnsAmong, unusedNote } from "./columns.js";
import { draftOf, stated } from "./record.js";
import { Entry, YamlFile } from "./yaml-entries.js";

function endOf(entry: Entry): CircuitEnd {
  for (const key of entry.keys.filter((one) => !["site", "device", "interface"].includes(one)))
    entry.complain(key, "an end has only site, device and interface.");
  const part = (key: string): string | null => stated(entry.text(key)) || null;
  return { site: part("site"), device: part("device"), interface: part("interface") };
}

function readCircuit(entry: Entry, provider = ""): { draft: Draft; unused: string[] } {
  const titles = entry.keys.filter((key) => key !== "ends");
  // In a table a bare "id" is NetBox's row number, but here it can only be the circuit's.
  const { columns, otherIds, unused } = columnsAmong(titles.map((key) => (key === "id" ? "circuit" : key)));
  const draft = draftOf({
    value(column) {
      const key = titles[columns.get(column)?.position ?? -1];
      return key === undefined ? "" : entry.value(key);
    },
    locate: (column) => entry.locate(titles[columns.get(column)?.position ?? -1]),
    otherIds: otherIds.map((position) => entry.text(titles[position] ?? "")),
    bandwidthUnit: columns.get("bandwidth")?.unit ?? null,
  });
  const listed = entry.entries("ends").map(endOf);
  return {
    draft: { ...draft, provider: draft.provider || provider, ends: listed.length > 0 ? listed : draft.ends },
    unused,
  };
}

/** A bootstrap termination names its circuit only in its own name: CIRCUIT__PROVIDER__SIDE. */
function addTerminations(root: Entry, drafts: readonly Draft[]): void {
  const locations = new Map(
    root
      .entries("location")
      .map((entry) => [
        entry.text("name"),
        { name: entry.text("name"), type: entry.text("location_type"), parent: entry.text("parent") },
      ]),
  );
  const byName = groupBy(drafts, ({ circuitId, provider }) => `${circuitId}__${provider}`);
  for (const entry of root.entries("circuit_termination")) {
    const [name, location] = [entry.text("name"), stated(entry.text("location"))];
    const [draft] = byName.get(name.replace(/__[AZ]$/i, "")) ?? [];
    if (!draft) {
      entry.complain("name", `${quoted(name)} names no circuit of this file. Write it as CIRCUIT__PROVIDER__A.`);
      continue;
    }
    if (location) draft.ends.push({ site: siteAround(location, locations) ?? location, device: null, interface: null });
    if (!draft.bandwidth)
      Object.assign(draft, { bandwidth: stated(entry.text("port_speed_kbps")), bandwidthUnit: "k" });
  }
}

export function readYaml(name: string, text: string): Snapshot {
  const file = new YamlFile(name, text);
  const { data } = file;
  const isList = Array.isArray(data);
  const root = new Entry(data && typeof data === "object" && !isList ? { ...data } : {}, [], file);
  const providers = [...root.entries("providers"), ...root.entries("provider")];
  if (!isList && ![root, ...providers].some(({ keys }) => keys.includes("circuits") || keys.includes("circuit")))
    throw new UserError(
      `${name} has no list of circuits. It needs "circuits:", or "circuit:" in Nautobot's bootstrap form.`,
    );

  const listed = isList ? file.entries(data, []) : [...root.entries("circuits"), ...root.entries("circuit")];
  const circuits = [
    ...listed.map((entry) => readCircuit(entry)),
    ...providers.flatMap((provider) =>
      provider.entries("circuits").map((entry) => readCircuit(entry, provider.text("name"))),
    ),
  ];
  const drafts = circuits.map(({ draft }) => draft);
  const contacts = new Map(
    providers.map((entry) => [carrierKeyOf(entry.text("name")), entry.text("noc_email") || entry.text("noc_contact")]),
  );
  for (const draft of drafts) draft.contact ||= contacts.get(carrierKeyOf(draft.provider)) ?? "";
  addTerminations(root, drafts);
  refuseIfAny(name, file.problems);
  return { drafts, notes: unusedNote("Keys", unique(circuits.flatMap(({ unused }) => unused))) };
}
