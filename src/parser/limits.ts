import type { Reading } from "./reading.js";

export const MEBIBYTE = 1024 * 1024;

/** Above what the large mail services accept, once Base64 has added its third. */
export const MAX_NOTICE_BYTES = 50 * MEBIBYTE;
export const MAX_BODY_CHARACTERS = 8 * MEBIBYTE;
export const MAX_HEADER_BYTES = MEBIBYTE;
export const MAX_MIME_PARTS = 500;
export const MAX_MIME_DEPTH = 30;
export const MAX_HTML_DEPTH = 2000;
export const MAX_FORWARD_DEPTH = 8;
export const MAX_MESSAGES = 200;
export const MAX_UNPACKED_BYTES = 32 * MEBIBYTE;
export const MAX_SHEET_CELLS = 1_000_000;
export const MAX_EVENTS = 1000;
export const MAX_CIRCUITS = 20_000;
export const MAX_WINDOWS = 400;
export const MAX_ID_LENGTH = 200;

/** Input that will not be read. The message is a sentence that names the cause, for the person who sent it in. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";
}

export function overLimit(subject: string, limit: number, unit: string): Refusal {
  return new Refusal(`${subject} is over the limit of ${limit.toLocaleString("en-US")} ${unit}.`);
}

export function checkNoticeSize(byteCount: number): void {
  if (byteCount > MAX_NOTICE_BYTES) throw overLimit("The notice", MAX_NOTICE_BYTES / MEBIBYTE, "MiB");
}

export function checkReadingSize({ maintenanceId, circuits, windows }: Reading): void {
  if (maintenanceId.length > MAX_ID_LENGTH) throw overLimit("The maintenance id", MAX_ID_LENGTH, "characters");
  if (windows.length > MAX_WINDOWS) throw overLimit("The maintenance", MAX_WINDOWS, "windows");
  if (circuits.length > MAX_CIRCUITS) throw overLimit("The maintenance", MAX_CIRCUITS, "circuits");
  if (circuits.some(({ id }) => id.length > MAX_ID_LENGTH)) {
    throw overLimit("A circuit id", MAX_ID_LENGTH, "characters");
  }
}

export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).slice(0, 300);
}
