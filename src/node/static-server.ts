import { readFile, realpath } from "node:fs/promises";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import path from "node:path";

const LOOPBACK = "127.0.0.1";
const LOOPBACK_NAME = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".xml": "application/xml",
  ".wasm": "application/wasm",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export interface Site {
  /** Without a final slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** The file that a request names. Rejects if it is absent or, by any route, outside the folder. */
async function fileFor(root: string, target: string): Promise<string> {
  const wanted = decodeURIComponent(target.split("?")[0]).replace(/\/$/, "/index.html");
  const file = await realpath(path.join(root, wanted));
  if (!file.startsWith(root + path.sep)) throw new Error(`${wanted} is outside the folder.`);
  return file;
}

async function answer(
  root: string,
  request: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<void> {
  const refuse = (status: number): void => {
    response.writeHead(status, { "Content-Type": "text/plain" }).end(http.STATUS_CODES[status]);
  };
  // Another site can point its own name at this machine; its pages must get nothing.
  if (!LOOPBACK_NAME.test(request.headers.host ?? "")) return refuse(403);
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(405);
  try {
    const file = await fileFor(root, request.url ?? "/");
    const body = await readFile(file);
    response.writeHead(200, {
      "Content-Type": CONTENT_TYPES[path.extname(file)] ?? "application/octet-stream",
      "Content-Length": body.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      // Excel on the web reads the metadata from a page of its own.
      ...(path.basename(file) === "functions.json" && { "Access-Control-Allow-Origin": "*" }),
    });
    response.end(body);
  } catch {
    refuse(404);
  }
}

/** Serves one folder to this machine alone, over HTTPS if given a certificate. Port 0 takes any. */
export async function serveFolder(
  folder: string,
  port: number = 0,
  certificate?: https.ServerOptions,
): Promise<Site> {
  const root = await realpath(folder);
  const server = certificate ? https.createServer(certificate) : http.createServer();
  server.on("request", (request, response) => void answer(root, request, response));
  await new Promise<void>((resolve, reject) => {
    server.once("error", reject).listen(port, LOOPBACK, resolve);
  });
  return {
    url: `${certificate ? "https" : "http"}://localhost:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
