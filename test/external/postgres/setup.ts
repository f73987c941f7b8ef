// Starts the server on which the "postgres" project runs the core's suites a second time.
import { openPostgres } from "../../../src/store/postgres/open.js";
import { startPostgres } from "../../../scripts/scratch-postgres.js";

export default async function setup(project) {
  const server = await startPostgres();
  await (await openPostgres(await server.createDatabase("migrated"))).close();
  project.provide("postgresUrl", server.urlOf("postgres"));
  return () => server.remove();
}
