// Turns what a notice says of the work, and the times that it gives, into a status.
import type { Status } from "../../reading.js";
import type { FoundWindow, Schedule } from "../../time/schedule.js";
import type { Stage } from "./statement.js";

const NO_NEW_DATE =
  /\bnew (?:dates?|times?|schedule|window)\b[^.\n]{0,40}\b(?:will|to be|to follow|not yet|tb[acd])\b|\b(?:a later|another|a future) (?:date|time)\b|\buntil further notice\b|\bonce (?:a |the )?new\b|\bno new dates?\b|\bwill (?:\w+ ){1,5}(?:a|the) new (?:date|schedule|window)/i;
const HAS_NEW_DATE =
  /\b(?:new|revised|updated) (?:\w+ )?(?:dates?|times?|schedule|window|details)\b|\bto the (?:\w+ )?(?:dates?|times?|window)\b/i;

export function announcesWork(stage: Stage | undefined): boolean {
  return stage === undefined || ["TENTATIVE", "CONFIRMED", "RE-SCHEDULED", "BACKUP"].includes(stage);
}

function onBackupNight(windows: FoundWindow[]): FoundWindow[] {
  const [next, ...later] = windows.filter(({ backup }) => backup);
  return next ? [{ ...next, backup: false }, ...later] : windows;
}

export function settleStatus(
  stage: Stage | undefined,
  { windows, wasMoved }: Schedule,
  text: string,
): { status: Status; windows: FoundWindow[] } {
  if (stage === "BACKUP") return { status: "RE-SCHEDULED", windows: onBackupNight(windows) };
  if (stage === "POSTPONED" || stage === "RE-SCHEDULED") {
    // Work that is put off with no new date will not happen at the time that the notice still lists.
    const isUndated = !wasMoved && NO_NEW_DATE.test(text);
    const isDated =
      wasMoved || (!isUndated && (stage === "RE-SCHEDULED" || (windows.length > 0 && HAS_NEW_DATE.test(text))));
    return { status: isDated ? "RE-SCHEDULED" : "CANCELLED", windows };
  }
  if (stage === undefined || stage === "CONFIRMED") {
    return { status: wasMoved ? "RE-SCHEDULED" : windows.length > 0 ? "CONFIRMED" : "NO-CHANGE", windows };
  }
  return { status: stage, windows };
}
