import type { Service } from "../../adapters/service.js";
import type { Dispatch } from "../../src/chat/request.js";
import type { Command } from "../../src/commands/command.js";

/** A part of the product that the core cannot wire up alone, because it needs settings or adapters. */
export interface Feature {
  commands?: readonly Command[];
  /** Is given every command, its own too, and gives it back as it is or with something added. */
  decorate?(command: Command): Command;
  /** Called by `serve` and `doctor` only, so this is where an SDK is imported. */
  services?(dispatch: Dispatch): Promise<Service[]>;
}
