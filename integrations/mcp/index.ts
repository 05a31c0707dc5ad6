export { type HttpOptions, type RunningHttpServer, serveHttp } from "./http.js";
export { type McpOptions, mcpServerFactory, type RunningServer, serveStdio } from "./server.js";
