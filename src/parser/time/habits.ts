import type { DateOrder } from "./dates.js";

/** How a carrier writes dates and times. */
export interface DateHabits {
  order?: DateOrder;
  /** The zone of times that name none: an IANA name, an abbreviation or an offset such as UTC+3. */
  zone?: string;
  /** What it means by abbreviations that several regions use, as in `{ CST: "America/Chicago" }`. */
  abbreviations?: Record<string, string>;
}

export interface Circumstances {
  /** Undefined for an unknown carrier. */
  habits: DateHabits | undefined;
  /** When the mail, or failing that its forward, was sent. */
  sentAt: number | null;
  /** Texts that may name the place of the work, likeliest first. */
  places: () => string[];
}
