import type { Document } from "../../document/model.js";
import { shorten } from "../../document/text.js";
import { STATUSES, type Status } from "../../reading.js";

/**
 * What a notice can say of the work. Two of these become a status only once its times are known: POSTPONED (put off,
 * with or without a new date) and BACKUP (moved to its backup night).
 */
export type Stage = Status | "POSTPONED" | "BACKUP";

export interface Statement {
  stage: Stage;
  source: string;
  oneWindowOnly?: boolean;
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
