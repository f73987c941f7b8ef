import type { Service } from "../../adapters/service.js";
import type { Dispatch } from "../../src/chat/request.js";
import type { Command } from "../../src/commands/command.js";
import { COMMANDS } from "../../src/commands/index.js";
import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";
import { inventoryFeature } from "./inventory.js";
import { mailFeature } from "./mail.js";

const FEATURES: ((runtime: Runtime) => Feature | Promise<Feature>)[] = [mailFeature, inventoryFeature];

export function loadFeatures(runtime: Runtime): Promise<Feature[]> {
  return Promise.all(FEATURES.map(async (create) => create(runtime)));
}

export function commandsOf(features: readonly Feature[]): Command[] {
  return [...COMMANDS, ...features.flatMap(({ commands = [] }) => commands)];
}

export async function servicesOf(features: readonly Feature[], dispatch: Dispatch): Promise<Service[]> {
  return (await Promise.all(features.map(async (feature) => (await feature.services?.(dispatch)) ?? []))).flat();
}
