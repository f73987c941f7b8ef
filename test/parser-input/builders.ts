import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { parseNotice } from "../../src/parser/index.js";

export const FIXTURES = "test/fixtures/input";
export const fixture = (name) => readFileSync(`${FIXTURES}/${name}`, "utf8");
export const seconds = (time) => Date.parse(time) / 1000;
export const read = (input, options?) => parseNotice(Buffer.from(input), options);

/** What every fixture in the folder says. */
export const FACTS = {
  id: "FLF-204817",
  status: "CONFIRMED",
  windows: ["2027-03-16T22:00/2027-03-17T04:00"],
  circuits: ["FLF/ETH/00417 OUTAGE", "FLF/ETH/00952 OUTAGE"],
};

const minute = (time) => new Date(time * 1000).toJSON().slice(0, 16);
export const spans = (reading) =>
  reading.windows.map(({ start, end, backup }) => `${minute(start)}/${minute(end)}${backup ? " backup" : ""}`);

export const factsOf = (result) =>
  result.readings.map((reading) => ({
    id: reading.maintenanceId,
    status: reading.status,
    windows: spans(reading),
    circuits: reading.circuits.map(({ id, impact }) => `${id} ${impact}`),
  }));

const CARRIER_HEADERS = {
  From: "Fjordline Fibre <changes@fjordline.example.net>",
  Subject: "Planned maintenance FLF-204817",
  Date: "Tue, 02 Mar 2027 09:15:00 +0100",
};
export const COLLEAGUE = {
  From: "desk@example.org",
  Subject: "FW: see below",
  Date: "Fri, 05 Mar 2027 10:00:00 +0000",
};

export function part(type, content, name?) {
  const disposition = name ? `Content-Disposition: attachment; filename="${name}"\n` : "";
  if (type === "message/rfc822") return `Content-Type: ${type}\n${disposition}\n${content}`;
  const body = Buffer.from(content).toString("base64").replace(/.{76}/g, "$&\n");
  return `Content-Type: ${type}\n${disposition}Content-Transfer-Encoding: base64\n\n${body}`;
}

export function multipart(parts) {
  // Longer than any boundary inside, since the content is.
  const boundary = `part-${parts.join("").length}-`;
  const body = parts.map((each) => `--${boundary}\n${each}\n`).join("");
  return `Content-Type: multipart/mixed; boundary="${boundary}"\n\n${body}--${boundary}--\n`;
}

export function mail(parts, headers = {}) {
  const head = Object.entries({ ...CARRIER_HEADERS, ...headers }).map(([name, value]) => `${name}: ${value}\n`);
  return `${head.join("")}MIME-Version: 1.0\n${parts.length === 1 ? parts[0] : multipart(parts)}`;
}

export const forwarded = (type, content, name?) =>
  mail([part("text/plain", "Please have a look."), part(type, content, name)], COLLEAGUE);

export const mbox = (mails) =>
  mails
    .map((each) => `From desk@example.org Fri Mar  5 10:00:00 2027\n${each.replace(/^(>*From )/gm, ">$1")}\n`)
    .join("");

/** The fixture's event with properties replaced; null removes one, and `more` holds further lines. */
export function event(changes = {}, ...more) {
  const lines = fixture("notice.ics").split("\n").slice(4, -3);
  const kept = lines.filter(
    (line) => !Object.keys(changes).some((name) => name.split(";")[0] === line.split(/[:;]/)[0]),
  );
  const added = Object.entries(changes).flatMap(([name, value]) => (value === null ? [] : [`${name}:${value}`]));
  return ["BEGIN:VEVENT", ...kept, ...added, ...more, "END:VEVENT"].join("\n");
}

export const calendar = (...blocks) => ["BEGIN:VCALENDAR", "VERSION:2.0", ...blocks, "END:VCALENDAR", ""].join("\n");

export function workbook(rows, sheetXml?) {
  const cell = (value, column, row) => {
    const place = `${String.fromCharCode(65 + column)}${row + 1}`;
    if (typeof value === "bigint") return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const data = rows.map((cells, row) => `<row r="${row + 1}">${cells.map((v, c) => cell(v, c, row)).join("")}</row>`);
  const schemas = "http://schemas.openxmlformats.org";
  const relations = `${schemas}/officeDocument/2006/relationships`;
  const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets><sheet name="Circuits" sheetId="1" r:id="r1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="${schemas}/package/2006/relationships"><Relationship Id="r1" Type="${relations}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    "xl/worksheets/sheet1.xml": `<worksheet ${main}><sheetData>${sheetXml ?? data.join("")}</sheetData></worksheet>`,
  };
  const entries = Object.entries(files).map(([name, xml]) => [name, Buffer.from(xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: "2027-03-02T12:00:00" });
}
