import type { Document } from "../../document/model.js";
import { shorten } from "../../document/text.js";
import { STATUSES, type Status } from "../../reading.js";
import type { FoundWindow } from "../../time/windows.js";

/**
 * What a notice can say of the work. Some of these become a status only once its times are known: POSTPONED (put off,
 * with or without a new date), BACKUP (moved to its backup night), NO-BACKUP (its backup night is given up) and
 * UNCLEAR (something became of it, in words that the vocabulary lacks).
 */
export type Stage = Status | "POSTPONED" | "BACKUP" | "NO-BACKUP" | "UNCLEAR";

export interface Statement {
  stage: Stage;
  source: string;
  oneWindowOnly?: boolean;
  /** Every clause of the notice that calls something off, as `foldCase` text; each may be about a part of the work. */
  calledOff?: string[];
  /** Beside naming the backup night, the mail says that the plan has changed. */
  givesUpFirstNight?: boolean;
  doubt?: string;
}

export type StatusFinder = (document: Document) => Statement | undefined;

/** WINDOW-ENDED is COMPLETED for one night of several. */
export const PHRASE_NAMES = [...STATUSES, "POSTPONED", "WINDOW-ENDED"] as const;
export type PhraseName = (typeof PHRASE_NAMES)[number];

/** The first status, in the order given, that has a phrase in the subject or body. */
export function phrases(byStatus: Partial<Record<PhraseName, RegExp[]>>): StatusFinder {
  const entries = Object.entries(byStatus) as [PhraseName, RegExp[]][];
  return ({ subject, text }) => {
    for (const [name, expressions] of entries) {
      for (const expression of expressions) {
        const match = expression.exec(subject) ?? expression.exec(text);
        if (!match) continue;
        const source = shorten(match[0]);
        return name === "WINDOW-ENDED" ? { stage: "COMPLETED", oneWindowOnly: true, source } : { stage: name, source };
      }
    }
    return undefined;
  };
}

/** What a statement comes to, once the notice's times are known. */
export interface Settled {
  status: Status;
  windows: FoundWindow[];
  doubt?: string;
  /** Whether the status is about some nights only, where the times tell that better than the statement. */
  oneWindowOnly?: boolean;
  putOff?: boolean;
}
