import { UserError } from "../../errors.js";
import { clip, count, oneLine } from "../../text.js";

const MOST_SHOWN = 20;

export function quoted(value: string): string {
  return `"${clip(oneLine(value), 60)}"`;
}

export function someProblems(problems: readonly string[]): string[] {
  const hidden = problems.length - MOST_SHOWN;
  return [...problems.slice(0, MOST_SHOWN), ...(hidden > 0 ? [`and ${hidden} more`] : [])];
}

/** Names every problem at once, so that one round of mending is enough. */
export function refuseIfAny(source: string, problems: readonly string[]): void {
  if (problems.length === 0) return;
  const title = `${source} has ${count(problems.length, "problem")}, so nothing was changed:`;
  throw new UserError([title, ...someProblems(problems)].join("\n  "));
}
