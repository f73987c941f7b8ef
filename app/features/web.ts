import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";

export function webFeature(runtime: Runtime): Feature {
  void runtime;
  return {};
}
