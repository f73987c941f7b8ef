import type { CircuitEnd } from "../../src/inventory/circuit.js";
import type { BandwidthUnit, Draft, Field } from "../../src/inventory/sync/draft.js";
import type { Column } from "./columns.js";

/** What exports write in an empty cell. Only these mean no status: one that is "unknown" must not pass for active. */
const EMPTY = /^(?:[-–—~]+|null|noobject)$/i;
/** And what people write for "nothing". "NA" is not among them: it is a region. */
const NOTHING = new RegExp(`${EMPTY.source}|^(?:none|tb[acd]|unknown|#?n/a)$`, "i");

/** One circuit's cells, or its keys in YAML. */
interface CircuitRecord {
  /** A list only where the file has real ones. */
  value(column: Column): string | string[];
  otherIds: string[];
  bandwidthUnit: BandwidthUnit | null;
  locate(column: Column): string;
}

export function stated(text: string): string {
  return NOTHING.test(text) ? "" : text;
}

function columnOf(field: Field): Column {
  return field === "site" || field === "device" || field === "interface" ? `${field}_a` : field;
}

/** Nautobot exports a list as JSON, or as Python prints one. */
function itemsOf(cell: string): string[] {
  const listed = /^\[(.*)\]$/s.exec(cell)?.[1];
  const items = (listed ?? cell).split(/[,;|\n]/).map((item) => item.trim());
  return listed === undefined ? items : items.map((item) => item.replace(/^["']|["']$/g, ""));
}

export function draftOf(record: CircuitRecord): Draft {
  const text = (column: Column, nothing = NOTHING): string => {
    const value = record.value(column);
    const whole = typeof value === "string" ? value : value.join(", ");
    return nothing.test(whole) ? "" : whole;
  };
  const list = (column: Column): string[] => {
    const value = record.value(column);
    return (typeof value === "string" ? itemsOf(value) : value).filter(stated);
  };
  const endsAt = (side: "a" | "z"): CircuitEnd[] => {
    // A site's name may hold a comma.
    const value = record.value(`site_${side}`);
    const [site = null, ...further] = (typeof value === "string" ? value.split(/\s*[;|]\s*/) : value).filter(stated);
    return [
      { site, device: text(`device_${side}`) || null, interface: text(`interface_${side}`) || null },
      ...further.map((name) => ({ site: name, device: null, interface: null })),
    ];
  };
  const circuitId = text("circuit_id");
  return {
    locate: (field) => record.locate(columnOf(field)),
    circuitId,
    provider: text("provider"),
    contact: text("noc_email"),
    type: text("type"),
    status: text("status", EMPTY),
    bandwidth: text("bandwidth"),
    bandwidthUnit: record.bandwidthUnit,
    ends: [...endsAt("a"), ...endsAt("z")],
    // NetBox writes an assignment as "Transit (Primary)".
    groups: list("group")
      .filter((name) => !/\(inactive\)$/i.test(name))
      .map((name) => name.replace(/ \((primary|secondary|tertiary)\)$/i, "")),
    tags: list("tags"),
    aliases: [...list("aliases"), ...record.otherIds.filter((id) => stated(id) && id !== circuitId)],
    description: text("description"),
  };
}
