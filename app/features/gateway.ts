import type { Runtime } from "../runtime.js";
import type { DeskSet } from "./desk-set.js";

export function gatewayDesks(runtime: Runtime): DeskSet | Promise<DeskSet> {
  void runtime;
  return { desks: [] };
}
