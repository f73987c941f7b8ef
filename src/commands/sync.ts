import { basename } from "node:path";
import { aside, heading, paragraph, someLines, type Block, type Line } from "../cards/card.js";
import { UserError } from "../errors.js";
import { syncConfigured, type InventorySetUp, type SyncOutcome } from "../inventory/sync/configured.js";
import { changeLines, syncSummary } from "../inventory/sync/report.js";
import { clip, count } from "../text.js";
import { toCaller, type Command } from "./command.js";
import type { Input } from "./input.js";

const MOST_LINES = 10;
const FLAGS = ["dry-run", "force"];

/** Phones turn two hyphens into a dash. */
const wordsOf = ({ words }: Input): string[] => words.map((word) => word.replace(/^[-–—]+/, "").toLowerCase());

function outcomeBlocks(outcome: SyncOutcome): Block[] {
  const lines = (texts: readonly string[]): Line[] => someLines(texts, MOST_LINES, (text) => [clip(text.trim(), 400)]);
  const name = basename(outcome.source);
  if (!outcome.report) return [heading(`${name}: not synced`), ...paragraph(lines(outcome.problem.split("\n")))];
  const { report } = outcome;
  return [
    heading(`${name}: ${syncSummary(report)}`),
    ...paragraph(lines(changeLines(report))),
    ...aside(lines(report.notes)),
  ];
}

/** It reads only what the settings name: nobody in chat can point it at another file or address. */
export function syncCommand(setUp: InventorySetUp): Command {
  return {
    name: "sync",
    topic: "Network",
    summary: "brings the inventory in line with its configured sources now",
    usage: "[SOURCE] [--dry-run] [--force]",
    examples: ["sync --dry-run", "sync netbox"],
    role: "operator",
    roleFor: (input) => (wordsOf(input).includes("force") ? "admin" : "operator"),
    async run({ core, input }) {
      if (setUp.sources.length === 0)
        throw new UserError(
          "No inventory source is set up. Add inventory.files, inventory.netbox or inventory.nautobot to the settings, with any variables that they use.",
        );
      const words = wordsOf(input);
      const names = words.filter((word) => !FLAGS.includes(word));
      const known = setUp.sources.map(({ name }) => basename(name).toLowerCase());
      const unknown = names.find((name) => !known.includes(name));
      if (unknown !== undefined)
        throw new UserError(`"${clip(unknown, 40)}" is not a configured source. They are: ${known.join(", ")}.`);

      const sources = setUp.sources.filter(
        ({ name }) => names.length === 0 || names.includes(basename(name).toLowerCase()),
      );
      const dryRun = words.includes("dry-run");
      const outcomes = await syncConfigured(core, { ...setUp, sources }, { dryRun, force: words.includes("force") });
      const failed = outcomes.filter(({ report }) => !report).length;
      const success = dryRun ? "Dry run: nothing was saved" : "The inventory is up to date";
      const blocks = outcomes.flatMap(outcomeBlocks);
      if (failed === 0) return toCaller({ tone: dryRun ? "info" : "good", title: success, blocks, buttons: [] });
      const message = `${count(failed, "source")} could not be synced`;
      return { kind: "error", message, card: { tone: "warning", title: message, blocks, buttons: [] } };
    },
  };
}
