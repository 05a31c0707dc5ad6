import { runChecks, WITHOUT_FILES } from "./checks.js";

const readClock = Date.now;

export default {
  async fetch(request) {
    if (request.method !== "POST") return new Response();
    // A deployed Worker's clock stands still while code runs, and that of a local workerd does not.
    const started = readClock();
    Date.now = request.url.endsWith("/still-clock") ? () => started : readClock;
    return Response.json(await runChecks(WITHOUT_FILES));
  },
};
