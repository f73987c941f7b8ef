/** Ids of people and channels are the platform's name, a colon and the platform's own id: `slack:U0123`. */
export interface Person {
  id: string;
  name: string;
}

export function splitId(id: string): { platform: string; local: string } {
  const colon = id.indexOf(":");
  return { platform: id.slice(0, Math.max(colon, 0)), local: id.slice(colon + 1) };
}

/** Someone of whom only the id is known, as in a subscription. */
export function personWithId(id: string): Person {
  return { id, name: splitId(id).local };
}

export const PLATFORMS = ["slack", "teams", "mattermost", "console"] as const;

export function isChatId(id: string): boolean {
  const { platform, local } = splitId(id);
  return PLATFORMS.some((name) => name === platform) && /^\S+$/.test(local);
}
