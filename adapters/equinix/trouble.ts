// What a trouble ticket is, over REST and through the gateway alike.
import { UserError } from "../../src/errors.js";
import type { OrderContext } from "../../src/tickets/desk.js";
import { timeFrom } from "../../src/tickets/form-parts.js";
import type { Values } from "../../src/tickets/ticket.js";

export const TROUBLE_TICKET = { key: "trouble", label: "Trouble ticket", title: "Equinix trouble ticket" } as const;
export const TROUBLE_FEES = "If the fault is not Equinix's, it charges for the time as Smart Hands.";

/** Category and subcategory. Those that Equinix has withdrawn, or whose meaning it does not publish, are left out. */
export const TROUBLE_CODES: { value: string; label: string }[] = [
  { value: "0000-0000", label: "Cross connect: stopped working" },
  { value: "0000-0001", label: "Cross connect: Metro Connect stopped working" },
  { value: "0000-0002", label: "Cross connect: new one is faulty" },
  { value: "0002-0000", label: "Power: all lost" },
  { value: "0002-0001", label: "Power: partly lost" },
  { value: "0003-0000", label: "Environment: too warm" },
  { value: "0003-0001", label: "Environment: too cold" },
  { value: "0003-0002", label: "Environment: water leak" },
  { value: "0003-0003", label: "Environment: damage to the building" },
  { value: "0004-0000", label: "Hardware: a device has failed" },
  { value: "0005-0000", label: "Security: cage or cabinet" },
  { value: "0005-0001", label: "Security: cage door" },
];

/** When the trouble began, from the field `since`. */
export function troubleSince(values: Values, context: OrderContext): number {
  const since = timeFrom(values, "since", context);
  if (since <= context.viewpoint.now) return since;
  throw new UserError("That is in the future. For planned work, order Smart Hands.", "since");
}
