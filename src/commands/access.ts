import type { Request } from "../chat/request.js";
import { ROLES, type Access, type Role } from "../core.js";

const LISTS = { viewer: "viewers", operator: "operators", admin: "admins" } as const;

export function allows(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** The highest role granted to the caller, to the channel, or to everyone. */
export function roleOf(access: Access, { caller, channel }: Pick<Request, "caller" | "channel">): Role {
  const isGranted = (role: Role): boolean =>
    role === access.default ||
    (role !== "none" && access[LISTS[role]].some((id) => id === caller.id || id === channel));
  return ROLES.findLast(isGranted) ?? "none";
}

export function refusal({ caller, channel }: Request, commandName: string, needed: Role): string {
  const list = needed === "none" ? "viewers" : LISTS[needed];
  const alternative = channel === caller.id ? "" : `, or ${channel} for everyone in this channel,`;
  return `"${commandName}" needs the ${needed} role. Ask an admin to add ${caller.id}${alternative} to access.${list} in the settings.`;
}
