/** Rows of cells from an attached CSV file or one sheet of a workbook. */
export interface Sheet {
  name: string;
  rows: string[][];
}

/** One notice after decoding: transfer encodings, charsets and attached forwards are gone. */
export interface Message {
  /** Unfolded and decoded, with any list tags and FW: prefixes still on. Empty for a bare body. */
  subject: string;
  /** Lower-case addresses that may name the carrier, likeliest first: From, Reply-To, a list's original sender. */
  senders: string[];
  senderName: string;
  /** The Date header in Unix seconds. */
  sentAt: number | null;
  messageId: string | null;
  html: string | null;
  /** The sender's own text part, never one derived from the HTML. */
  text: string | null;
  sheets: Sheet[];
  /** The text of each iCalendar part. */
  calendars: string[];
}
