import { WebDoor } from "../../adapters/web/door.js";
import { show } from "../../src/commands/show.js";
import { webCommand, withPageLink } from "../../src/commands/web.js";
import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";

export function doorOf({ core, settings, fetch }: Runtime): WebDoor {
  return new WebDoor(core, { ...settings.web, publicUrl: settings.http.publicUrl ?? null }, fetch);
}

export function webFeature(runtime: Runtime): Feature {
  if (!runtime.settings.web.enabled) return {};
  const door = doorOf(runtime);
  return {
    commands: [webCommand(door)],
    decorate: (command) => (command.name === show.name ? withPageLink(command, door) : command),
    services: async () => [(await import("../../adapters/web/index.js")).createWeb(runtime.core, door)],
  };
}
