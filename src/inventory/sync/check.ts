// Turns a source's words into circuits, or into problems that say where to look.
import { MAX_ID_LENGTH } from "../../parser/limits.js";
import { clip, keyOf, oneLine } from "../../text.js";
import { distinctNames, isSameData, sitesOf, type CircuitData, type CircuitEnd } from "../circuit.js";
import { carrierKeyOf } from "../providers.js";
import { parseBandwidth } from "./bandwidth.js";
import type { Draft, Field } from "./draft.js";
import { quoted } from "./problems.js";
import { statusReader, type StatusWords } from "./status.js";

const LONGEST_DESCRIPTION = 500;
const MAIL_ADDRESS = /[\w.%+'-]{1,64}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63})+/i;
/** What a spreadsheet leaves of a long number. */
const ROUNDED_NUMBER = /^\d(?:[.,]\d+E\+?|E\+)\d+$/i;
const NEEDS_TIDYING = /[^ -~]|^ | $| {2}/;
const HAS_NAME = /[\p{L}\p{N}]/u;

export interface Checked {
  carrier: string;
  data: CircuitData;
  draft: Draft;
}

type Complain = (field: Field, problem: string) => void;

function tidy(text: string): string {
  if (!NEEDS_TIDYING.test(text)) return text;
  return oneLine(text)
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim();
}

function dataOf(draft: Draft, isActive: (status: string) => boolean | undefined, complain: Complain): CircuitData {
  const name = (field: Field, text: string | null): string => {
    if (text && text.length > MAX_ID_LENGTH) complain(field, `is longer than ${MAX_ID_LENGTH} characters.`);
    return text ? tidy(text.slice(0, MAX_ID_LENGTH)) : "";
  };
  const names = (field: Field, texts: string[]): string[] => distinctNames(texts.map((text) => name(field, text)));
  const endOf = (end: CircuitEnd): CircuitEnd => ({
    site: name("site", end.site) || null,
    device: name("device", end.device) || null,
    interface: name("interface", end.interface) || null,
  });

  const circuitId = name("circuit_id", draft.circuitId);
  if (!HAS_NAME.test(circuitId)) complain("circuit_id", "the circuit has no id.");
  if (ROUNDED_NUMBER.test(circuitId))
    complain(
      "circuit_id",
      `${quoted(circuitId)} was rounded by a spreadsheet. Format the column as text and enter it again.`,
    );
  const provider = name("provider", draft.provider);
  if (!HAS_NAME.test(provider)) complain("provider", "the circuit has no provider.");
  const status = name("status", draft.status);
  const active = isActive(status);
  if (active === undefined)
    complain(
      "status",
      `${quoted(status)} is not a known status. Write active or offline, or add it to inventory.statuses in the settings.`,
    );
  const bandwidthKbps = parseBandwidth(name("bandwidth", draft.bandwidth), draft.bandwidthUnit ?? "m");
  if (Number.isNaN(bandwidthKbps))
    complain("bandwidth", `${quoted(draft.bandwidth)} is not a bandwidth. Write it like 10G or 500 Mbps.`);
  const [providerContact] = MAIL_ADDRESS.exec(draft.contact.slice(0, 2000)) ?? [];
  return {
    circuitId,
    provider,
    ...(providerContact && { providerContact }),
    type: name("type", draft.type),
    status,
    active: active ?? false,
    bandwidthKbps,
    ends: draft.ends.map(endOf).filter((end) => end.site ?? end.device ?? end.interface),
    groups: names("group", draft.groups),
    tags: names("tags", draft.tags),
    aliases: names("aliases", draft.aliases),
    description: clip(tidy(draft.description), LONGEST_DESCRIPTION),
  };
}

/** A provider's address need be given on only one of its circuits. */
function shareContacts(circuits: readonly Checked[]): void {
  const contacts = new Map<string, string>();
  for (const { carrier, data } of circuits.toReversed())
    if (data.providerContact) contacts.set(carrier, data.providerContact);
  for (const { carrier, data } of circuits) {
    const contact = contacts.get(carrier);
    if (contact) data.providerContact ??= contact;
  }
}

export function checkDrafts(
  drafts: readonly Draft[],
  statuses: StatusWords,
): { circuits: Checked[]; problems: string[] } {
  const isActive = statusReader(statuses);
  const problems: string[] = [];
  const byIdentity = new Map<string, Checked>();
  for (const draft of drafts) {
    const complain: Complain = (field, problem) => problems.push(`${draft.locate(field)}: ${problem}`);
    const problemsBefore = problems.length;
    const data = dataOf(draft, isActive, complain);
    if (problems.length > problemsBefore) continue;
    const carrier = carrierKeyOf(data.provider);
    const identity = `${carrier} ${keyOf(data.circuitId)}`;
    const first = byIdentity.get(identity);
    if (!first) byIdentity.set(identity, { carrier, data, draft });
    else if (!isSameData(first.data, data)) {
      const isOtherEnd = sitesOf(first.data).length === 1 && sitesOf(data).join() !== sitesOf(first.data).join();
      const advice = isOtherEnd ? " If these are its two ends, give them in one row, as site_a and site_z." : "";
      complain(
        "circuit_id",
        `${quoted(data.circuitId)} is a duplicate: it is also at ${first.draft.locate("circuit_id")}, with other details.${advice}`,
      );
    }
  }
  const circuits = [...byIdentity.values()];
  shareContacts(circuits);
  return { circuits, problems };
}
