import type { Property } from "@kenjiuno/msgreader/lib/Reader.js";

/** The private methods of msgreader's compound-file reader through which every loop in it runs. */
interface CompoundReader {
  getNextBlockInner: (sector: number, table: number[]) => number;
  getBlockAt: (sector: number) => Int32Array;
  readProperty: (entry: Property) => Uint8Array;
  createPropertyHierarchy: (entries: Property[], parent: Property) => void;
}

const SMALLEST_SECTOR = 64;
const NO_ENTRY = -1;

function checkIsTree(entries: readonly Property[]): void {
  const links = entries
    .flatMap((entry) => [entry.previousProperty, entry.nextProperty, entry.childProperty])
    .filter((link) => link !== NO_ENTRY);
  if (links.includes(0) || new Set(links).size < links.length) throw new Error("its directory has a loop");
}

/**
 * msgreader follows a file's sector chains and directory links without looking for loops, so one damaged byte could
 * hang it or exhaust memory. A sound file needs work in proportion to its size; this stops the reader beyond that.
 */
export function guardAgainstLoops(msgReader: object, fileBytes: number): void {
  const { reader } = msgReader as { reader: CompoundReader };
  const original = Object.getPrototypeOf(reader) as CompoundReader;
  let budget = 4 * fileBytes;
  const spend = (bytes: number): void => {
    budget -= Math.abs(bytes);
    if (budget < 0) throw new Error("its sectors form a loop");
  };
  reader.getNextBlockInner = (sector, table) => {
    spend(SMALLEST_SECTOR / 4);
    return original.getNextBlockInner.call(reader, sector, table);
  };
  reader.getBlockAt = (sector) => {
    spend(SMALLEST_SECTOR);
    return original.getBlockAt.call(reader, sector);
  };
  reader.readProperty = (entry) => {
    spend(entry.sizeBlock);
    return original.readProperty.call(reader, entry);
  };
  reader.createPropertyHierarchy = (entries, parent) => {
    if (parent === entries[0]) checkIsTree(entries);
    original.createPropertyHierarchy.call(reader, entries, parent);
  };
}
