import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";

export function ticketsFeature(runtime: Runtime): Feature {
  void runtime;
  return {};
}
