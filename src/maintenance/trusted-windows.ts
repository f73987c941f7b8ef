import type { Maintenance } from "./record.js";
import { remainingWindows, type WindowState } from "./state.js";

/** The open and coming windows that a machine may act on: none on an unconfirmed notice's word, or once postponed. */
export function trustedWindows({ state, withdrawn }: Maintenance, now: number): WindowState[] {
  return state.confirmed && !state.postponed && !withdrawn ? remainingWindows(state, now) : [];
}
