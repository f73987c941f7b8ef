import { CLIENT_OPTIONS, type Db } from "../database.js";
import { PrismaClient } from "../generated/sqlite/client.js";
import { loadMigrations } from "../migrations.js";
import { SafeSqlite } from "./adapter.js";
import { migrateSqlite } from "./migrate.js";

export function openSqlite(file: string): Db {
  migrateSqlite(file, loadMigrations("sqlite"));
  return new PrismaClient({ adapter: new SafeSqlite(file), ...CLIENT_OPTIONS });
}
