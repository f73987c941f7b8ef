/** A place in Nautobot's tree of locations. */
export interface Location {
  name: string;
  type: string;
  /** The key of its parent in the same map. */
  parent: string | null;
}

const DEEPEST_TREE = 20;

/** Two rooms of one site are one place: the nearest location of the type Site counts, or else the location itself. */
export function siteAround(key: string, locations: ReadonlyMap<string, Location>): string | undefined {
  let location = locations.get(key);
  for (let depth = 0; location && depth < DEEPEST_TREE; depth++) {
    if (location.type.toLowerCase() === "site") return location.name;
    location = locations.get(location.parent ?? "");
  }
  return locations.get(key)?.name;
}
