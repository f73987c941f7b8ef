import type { Runtime } from "../runtime.js";

export function loadSampleInventory(runtime: Runtime): Promise<void> {
  void runtime;
  return Promise.resolve();
}
