import type { Service } from "../../adapters/service.js";
import type { Dispatch } from "../../src/chat/request.js";
import type { Command } from "../../src/commands/command.js";
import { COMMANDS } from "../../src/commands/index.js";
import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";
import { inventoryFeature } from "./inventory.js";
import { mailFeature } from "./mail.js";
import { operationsFeature } from "./operations.js";
import { ticketsFeature } from "./tickets.js";
import { webFeature } from "./web.js";

const FEATURES: ((runtime: Runtime) => Feature | Promise<Feature>)[] = [
  mailFeature,
  inventoryFeature,
  ticketsFeature,
  webFeature,
  operationsFeature,
];

export function loadFeatures(runtime: Runtime): Promise<Feature[]> {
  return Promise.all(FEATURES.map(async (create) => create(runtime)));
}

export function commandsOf(features: readonly Feature[]): Command[] {
  const offered = [...COMMANDS, ...features.flatMap(({ commands = [] }) => commands)];
  return offered.map((plain) => features.reduce((command, feature) => feature.decorate?.(command) ?? command, plain));
}

export async function servicesOf(features: readonly Feature[], dispatch: Dispatch): Promise<Service[]> {
  return (await Promise.all(features.map(async (feature) => (await feature.services?.(dispatch)) ?? []))).flat();
}
