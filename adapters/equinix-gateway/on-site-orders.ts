import { UserError } from "../../src/errors.js";
import { clip } from "../../src/text.js";
import { inFuture, iso, orderableWindow, spanFields, spanFrom, timeField } from "../../src/tickets/form-parts.js";
import { formatTime } from "../../src/time/format.js";
import { TROUBLE_CODES, TROUBLE_FEES, TROUBLE_TICKET, troubleSince } from "../equinix/trouble.js";
import { choices, choiceLabel, yesOrNo, type OrderDescription } from "./order-kind.js";

const TASKS = choices([
  ["0001", "Other"],
  ["0000", "Take photos"],
  ["0002", "Clean the cage"],
  ["0003", "Unpack a shipment"],
  ["0004", "Escort a visitor"],
  ["0005", "Install equipment"],
  ["0006", "Request cables"],
  ["0007", "Find a package"],
  ["0008", "Run a patch cable"],
  ["0009", "Install a patch cable"],
  ["0010", "Move a patch cable"],
  ["0011", "Remove a patch cable"],
  ["0012", "Large order"],
]);

export const breakFix: OrderDescription = {
  ...TROUBLE_TICKET,
  resource: "BreakFix",
  asks: "What is wrong?",
  fees: TROUBLE_FEES,
  options: ["code", "asset", "since", "call"],
  fields: (context) => [
    { name: "code", label: "Trouble", kind: "choice", choices: TROUBLE_CODES },
    { name: "asset", label: "Device", kind: "text", optional: true },
    timeField("since", "Since", context.viewpoint.now, context),
    yesOrNo("call", "Call from the cage"),
  ],
  details(values, context) {
    const { code = "", asset = "", call = "" } = values;
    const since = troubleSince(values, context);
    return {
      body: {
        Operation: code.replace("-", "/"),
        IncidentDate: iso(since),
        CallFromCage: call === "yes",
        ...(asset && { Device: asset }),
      },
      preview: [
        ["Trouble", choiceLabel(TROUBLE_CODES, code)],
        ["Device", asset],
        ["Since", formatTime(since, null, context.viewpoint)],
        ["Call from the cage", call],
      ],
    };
  },
};

export const smartHands: OrderDescription = {
  key: "smart-hands",
  label: "Smart Hands order",
  title: "Equinix Smart Hands",
  resource: "SmartHands",
  asks: "What should they do?",
  fees: "Equinix charges for Smart Hands time.",
  options: ["task", "schedule", "start", "end"],
  onChange: "warn",
  fields(context) {
    const window = spanFields(orderableWindow(context), context);
    const when = choices([
      ["scheduled", "Between the start and end below"],
      ["standard", "Standard: at no fixed time"],
    ]);
    return [
      { name: "task", label: "Task", kind: "choice", choices: TASKS, value: "0001" },
      {
        name: "schedule",
        label: "When",
        kind: "choice",
        choices: when,
        value: window[0]?.value ? "scheduled" : "standard",
      },
      ...window.map((field) => ({ ...field, optional: true })),
    ];
  },
  details(values, context) {
    const span = values.schedule === "scheduled" ? spanFrom(values, context) : null;
    const SchedulingDetails = {
      RequestedStartDate: span && inFuture(span.start, context, "start"),
      RequestedCompletionDate: span && iso(span.end),
    };
    return {
      body: { Operation: values.task, SchedulingDetails },
      preview: [
        ["Task", choiceLabel(TASKS, values.task)],
        ["When", span ? formatTime(span.start, span.end, context.viewpoint) : "standard, at no fixed time"],
      ],
    };
  },
};

function visitorOf(line: string): { FirstName: string; LastName: string; CompanyName: string } {
  const [name = "", ...company] = line.split(",");
  const [first, ...others] = name.trim().split(/\s+/);
  const CompanyName = company.join(",").trim();
  if (!first || others.length === 0 || !CompanyName)
    throw new UserError(`Write "${clip(line, 40)}" as FIRST LAST, COMPANY.`, "visitors");
  return { FirstName: first, LastName: others.join(" "), CompanyName };
}

export const workVisit: OrderDescription = {
  key: "work-visit",
  label: "Work visit",
  title: "Equinix work visit",
  resource: "WorkVisit",
  asks: "Why are they coming?",
  fees: "Equinix may charge for an escort or for opening a cabinet.",
  options: ["visitors", "start", "end", "cabinet"],
  onChange: "warn",
  fields: (context) => [
    {
      name: "visitors",
      label: "Visitors",
      kind: "multiline",
      hint: "FIRST LAST, COMPANY. One a line, or between semicolons.",
    },
    ...spanFields(orderableWindow(context), context),
    yesOrNo("cabinet", "Open the cabinet"),
  ],
  details(values, context) {
    const { visitors = "", cabinet = "" } = values;
    const { start, end } = spanFrom(values, context);
    const Visitors = visitors
      .split(/[;\n]/)
      .filter((line) => line.trim())
      .map(visitorOf);
    if (Visitors.length === 0) throw new UserError("Name at least one visitor.", "visitors");
    const listed = Visitors.map(({ FirstName, LastName, CompanyName }) => `${LastName}, ${FirstName} (${CompanyName})`);
    return {
      body: {
        ServiceDetails: {
          StartDateTime: inFuture(start, context, "start"),
          EndDateTime: iso(end),
          OpenCabinet: cabinet === "yes",
          Visitors,
        },
      },
      preview: [
        ["When", formatTime(start, end, context.viewpoint)],
        ["Visitors", listed.join("\n")],
        ["Open the cabinet", cabinet],
      ],
    };
  },
};
