export interface ListedMail {
  /** Never given to another mail of the same mailbox. */
  id: string;
  /** Whatever the listing tells that would help a person to find it. */
  label: string;
}

export interface Listing {
  /** Oldest first. It may repeat mail that was listed before. */
  mails: ListedMail[];
  /** Where the next listing starts. */
  cursor: string;
}

/** One folder of one mailbox, read without changing it. An error's message says what to mend. */
export interface MailSource {
  /** The mail that came after the cursor; or, when there is none or the server has forgotten it, since that time. */
  list(cursor: string | null, since: number): Promise<Listing>;
  /** Null when the mail is gone. One that is over the size limit may be cut short, but stays over it. */
  fetch(id: string): Promise<Uint8Array | null>;
  /** Signs in and opens the folder. Gives a sentence on what it found. */
  check(): Promise<string>;
}

/** The server wants to be left alone for so many seconds. */
export class Throttled extends Error {
  override readonly name: string = "Throttled";

  constructor(
    message: string,
    readonly seconds: number,
  ) {
    super(message);
  }
}
