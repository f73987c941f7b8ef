import { CARRIERS } from "../../../src/parser/carriers/index.js";
import { readMessage } from "../../../src/parser/engine/index.js";
import type { Message } from "../../../src/parser/message.js";

export const at = (iso) => Date.parse(`${iso}Z`) / 1000;

/** A mail from a carrier that has no description, sent on Monday 1 March 2027. */
export function mail(subject, body, more: Partial<Message> = {}): Message {
  const isHtml = /<(?:p|table|div|ul|dl)\b/.test(body);
  return {
    subject,
    senders: ["noc@fibrewick.example"],
    senderName: "Fibrewick NOC",
    sentAt: at("2027-03-01T09:00"),
    messageId: null,
    html: isHtml ? body : null,
    text: isHtml ? null : body.replace(/^ {4,6}(?! )|^ {6}/gm, "").trim(),
    sheets: [],
    calendars: [],
    ...more,
  };
}

export function read(subject, body, more: Partial<Message> = {}) {
  return readMessage(mail(subject, body, more), { carriers: CARRIERS });
}

/** In UTC, with the year left out when it is 2027: "03-10 22:00..03-11 04:00". An estimated end has a tilde. */
export function windowText({ start, end, backup, endAssumed }) {
  const time = (seconds) =>
    new Date(seconds * 1000)
      .toISOString()
      .slice(0, 16)
      .replace("T", " ")
      .replace(/^2027-/, "");
  return `${backup ? "backup " : ""}${time(start)}..${endAssumed ? "~" : ""}${time(end)}`;
}

export function gist({ readings, outcome, reason }) {
  if (readings.length === 0) return `${outcome}: ${reason}`;
  return readings
    .map(({ maintenanceId, status, oneWindowOnly, windows, circuits }) =>
      [
        `${maintenanceId} ${status}${oneWindowOnly ? " (one night)" : ""}`,
        windows.map(windowText).join(", "),
        circuits.map(({ id, impact, impactAssumed }) => `${id}=${impactAssumed ? "?" : impact}`).join(", "),
      ].join(" | "),
    )
    .join("\n");
}

export function warningsOf({ readings }) {
  return readings.flatMap(({ metadata }) => metadata.warnings).join(" ");
}

export function htmlTable(...rows) {
  const row = (cells) =>
    `<tr>${cells
      .split("|")
      .map((cell) => `<td>${cell.trim()}</td>`)
      .join("")}</tr>`;
  return `<table>${rows.map(row).join("")}</table>`;
}
