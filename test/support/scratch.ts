import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";

export { freePort } from "../../scripts/free-port.js";

/** A folder that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "maintbot-test-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Retries until `check` stops throwing. The time-out only catches a hang. */
export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 50 });

/** An HTTP server on loopback for the length of the test. `handle` gets the request, its body and the response. */
export async function serveOnLoopback(handle) {
  const server = createServer(async (request, response) => {
    try {
      await handle(request, Buffer.concat(await request.toArray()), response);
    } catch (error) {
      if (!response.headersSent) response.writeHead(500);
      response.end(String(error));
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, server };
}

/** fetch, for loopback alone: a test that forgets to point an adapter at its stand-in fails here. */
export function loopbackFetch(input, init) {
  const { hostname } = new URL(input instanceof Request ? input.url : input);
  if (hostname !== "127.0.0.1") return Promise.reject(new Error(`A test tried to reach ${hostname}.`));
  return fetch(input, init);
}
