// Serves dist/ from a sub-path, as a course site would. The browser tests and the benchmark run against it.
import { createServer } from "node:http";
import sirv from "sirv";

const BASE = "/courses/garch-lab/";

/** The site under test: the release, unless `scripts/test browser --dev` names the development build. */
export const SITE = process.env.GARCHLAB_DEV_SITE ?? "dist";

/**
 * What sets a host apart. It answers the request for `file` itself, or calls `serve`.
 * @typedef {(file: string, response: import("node:http").ServerResponse, serve: (file?: string) => void) => void} Host
 */

/**
 * Starts the server on a free port of this machine.
 * @param {string} folder
 * @param {Host} host
 * @returns {Promise<{ url: string, stop: () => void }>}
 */
export async function serveSite(folder = SITE, host = (_file, _response, serve) => serve()) {
  const files = sirv(folder, { dev: true, gzip: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(BASE)) return void response.writeHead(404).end();
    const asked = request.url.slice(BASE.length).split("?")[0];
    host(asked, response, (file = asked) => {
      request.url = `/${file}`;
      files(request, response);
    });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${BASE}`, stop: () => void server.close().closeAllConnections() };
}
