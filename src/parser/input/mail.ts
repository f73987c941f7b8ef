import type { Message } from "../message.js";

export interface Attachment {
  name: string;
  contentType: string;
  charset?: string | undefined;
  content: Uint8Array;
}

/** A mail of any file format, with its attachments still unopened. */
export interface Mail extends Omit<Message, "sheets" | "calendars"> {
  attachments: Attachment[];
  /** Its closing boundary is missing. */
  cutOff?: boolean;
  /** An Outlook file's Internet headers, if it kept them. */
  transportHeaders?: string | undefined;
}

export const BLANK_MAIL: Readonly<Mail> = {
  subject: "",
  senders: [],
  senderName: "",
  sentAt: null,
  messageId: null,
  html: null,
  text: null,
  attachments: [],
};
