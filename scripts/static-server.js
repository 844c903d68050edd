// Serves dist/ from a sub-path, as a course site would. The browser tests and the benchmark run against it.
import { createServer } from "node:http";
import sirv from "sirv";

const BASE = "/courses/garch-lab/";

/** The site under test: the release, unless `scripts/test browser --dev` names the development build. */
export const SITE = process.env.GARCHLAB_DEV_SITE ?? "dist";

/**
 * Starts the server on a free port of this machine.
 * @returns {Promise<{ url: string, stop: () => void }>}
 */
export async function serveSite(folder = SITE) {
  const files = sirv(folder, { dev: true, gzip: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(BASE)) return void response.writeHead(404).end();
    request.url = request.url.slice(BASE.length - 1);
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${BASE}`, stop: () => void server.close().closeAllConnections() };
}
