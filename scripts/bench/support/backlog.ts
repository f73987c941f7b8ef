// Distinct mails in every built-in carrier's layout, and an inventory of their circuits.
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { parseNotice } from "./built-parser.js";
import { asDelivered } from "./delivered.js";
import { mailsIn } from "./mails.js";

const CARRIER_FIXTURES = join(import.meta.dirname, "../../../test/fixtures/carriers");

export interface Backlog {
  mail(n: number): Buffer;
  /** Each of the first `amount` mails' circuits is one of two at its site, so that every outage is a risk. */
  writeInventory(file: string, amount: number): void;
  writeMbox(file: string, amount: number): void;
}

/** Adds to an id's longest number, so that the id keeps its form. */
function renumbered(id: string, n: number): string {
  const longest = (id.match(/\d+/g) ?? []).sort((a, b) => b.length - a.length)[0];
  return longest ? id.replace(longest, String(BigInt(longest) + BigInt(n)).padStart(longest.length, "0")) : id;
}

export async function createBacklog(): Promise<Backlog> {
  const models = await Promise.all(
    mailsIn(CARRIER_FIXTURES).map(async (mail) => {
      const [reading] = (await parseNotice(mail)).readings;
      const circuits = reading?.circuits.map(({ id }) => id) ?? [];
      return {
        text: mail.toString(),
        carrier: reading?.carrier ?? "",
        circuits,
        ids: [reading?.maintenanceId ?? "", ...circuits],
      };
    }),
  );
  const modelOf = (n: number): (typeof models)[number] =>
    models[n % models.length] ?? { text: "", carrier: "", circuits: [], ids: [] };
  const mail = (n: number): Buffer => {
    const { text, ids } = modelOf(n);
    return asDelivered(
      Buffer.from(`X-Serial: ${n}\n${ids.reduce((changed, id) => changed.replaceAll(id, renumbered(id, n)), text)}`),
    );
  };
  return {
    mail,
    writeInventory(file, amount) {
      const named = Array.from({ length: amount }, (_, n) =>
        modelOf(n).circuits.map((id) => [renumbered(id, n), modelOf(n).carrier]),
      );
      const circuits = [...new Set(named.flat().map((cells) => cells.map((cell) => JSON.stringify(cell)).join()))];
      const rows = circuits.flatMap((circuit, n) => [`${circuit},Site ${n}`, `SPARE-${n},Sparefibre,Site ${n}`]);
      writeFileSync(file, ["circuit_id,provider,site_a", ...rows].join("\n"));
    },
    writeMbox(file, amount) {
      const descriptor = openSync(file, "w");
      for (let n = 0; n < amount; n++)
        writeSync(descriptor, `From noc@example.net Mon Mar  1 09:00:00 2027\n${mail(n).toString()}\n`);
      closeSync(descriptor);
    },
  };
}
