import { foldCase } from "../document/text.js";
import { sendsFrom, type Carrier } from "../engine/carrier.js";
import { apple } from "./apple.js";
import { aquacomms } from "./aquacomms.js";
import { arelion } from "./arelion.js";
import { att } from "./att.js";
import { aws } from "./aws.js";
import { bso } from "./bso.js";
import { cogent } from "./cogent.js";
import { colt } from "./colt.js";
import { crowncastle } from "./crowncastle.js";
import { equinix } from "./equinix.js";
import { eunetworks } from "./eunetworks.js";
import { globalcloudxchange } from "./globalcloudxchange.js";
import { google } from "./google.js";
import { gtt } from "./gtt.js";
import { hgc } from "./hgc.js";
import { lumen } from "./lumen.js";
import { megaport } from "./megaport.js";
import { momentum } from "./momentum.js";
import { netflix } from "./netflix.js";
import { ntt } from "./ntt.js";
import { packetfabric } from "./packetfabric.js";
import { pccw } from "./pccw.js";
import { seaborn } from "./seaborn.js";
import { sparkle } from "./sparkle.js";
import { tata } from "./tata.js";
import { telstra } from "./telstra.js";
import { turkcell } from "./turkcell.js";
import { verizon } from "./verizon.js";
import { windstream } from "./windstream.js";
import { zayo } from "./zayo.js";

export const CARRIERS: readonly Carrier[] = [
  apple,
  aquacomms,
  arelion,
  att,
  aws,
  bso,
  cogent,
  colt,
  crowncastle,
  equinix,
  eunetworks,
  globalcloudxchange,
  google,
  gtt,
  hgc,
  lumen,
  megaport,
  momentum,
  netflix,
  ntt,
  packetfabric,
  pccw,
  seaborn,
  sparkle,
  tata,
  telstra,
  turkcell,
  verizon,
  windstream,
  zayo,
];

/** Words that a company's legal or trading name adds to the name that it is known by. */
const TRAILING_WORD =
  /^(?:inc|llc|ltd|limited|gmbh|ag|ab|as|sa|sas|spa|bv|nv|plc|pte|pty|corp|corporation|co|company|group|holdings?|communications?|technolog(?:y|ies)|telecom\w*|networks?|services?|solutions|carrier|international|global|business|enterprise|wholesale|fib(?:er|re)|bandwidth|infrastructure|transit|ip|europe|emea|apac|americas?|usa?|uk|canada|germany|france|as\d+)$/;

function wordsOf(name: string): string[] {
  return foldCase(name)
    .replace(/\([^()]*\)|[.&]/g, "")
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

const spellings = new WeakMap<Carrier, Set<string>>();

function spellingsOf(carrier: Carrier): Set<string> {
  const { key, name, aliases = [] } = carrier;
  const known = spellings.get(carrier) ?? new Set([key, name, ...aliases].map((each) => wordsOf(each).join("")));
  spellings.set(carrier, known);
  return known;
}

/** The carrier that a key, a present or former name ("Zayo Group", "Telia") or a mail domain or address stands for. */
export function findCarrier(name: string, carriers: readonly Carrier[] = CARRIERS): Carrier | undefined {
  const byDomain = name.includes(".") ? carriers.find((carrier) => sendsFrom(carrier, name.trim())) : undefined;
  if (byDomain) return byDomain;
  for (const words = wordsOf(name.slice(0, 200)); words.length > 0;) {
    const spelling = words.join("");
    const found = carriers.find((carrier) => spellingsOf(carrier).has(spelling));
    if (found || !TRAILING_WORD.test(words.pop() ?? "")) return found;
  }
  return undefined;
}
