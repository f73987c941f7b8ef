import type { Command } from "commander";

export function registerInventory(program: Command): void {
  void program;
}
