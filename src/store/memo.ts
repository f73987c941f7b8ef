import type { Tx } from "./database.js";

/** Small values that outlive the process, under one owner's name. */
export interface Memos {
  get(key: string): Promise<string | null>;
  set(key: string, value: string): Promise<void>;
  delete(key: string): Promise<void>;
}

export function memosOf(db: Tx, owner: string): Memos {
  const where = (key: string): { key: string } => ({ key: `${owner}/${key}` });
  return {
    async get(key) {
      return (await db.memo.findUnique({ where: where(key) }))?.value ?? null;
    },
    async set(key, value) {
      await db.memo.upsert({ where: where(key), create: { ...where(key), value }, update: { value } });
    },
    async delete(key) {
      await db.memo.deleteMany({ where: where(key) });
    },
  };
}
