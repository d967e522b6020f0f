import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { serveFolder, type Site } from "../static-server";

const USUAL_PORT = 8080;

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError("Give a whole number up to 65535, or 0 for any free port.");
}

function serveWorkbench(port: number | undefined): Promise<Site> {
  const folder = path.join(__dirname, "../workbench");
  return serveFolder(folder, port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE" && error.code !== "EACCES") throw error;
    if (port === undefined) return serveFolder(folder);
    throw new Error(`Port ${port} is in use or not allowed. Choose another with --port.`);
  });
}

export const serveCommand = new Command("serve")
  .description("run the workbench, a browser spreadsheet with Conglo in it, on this machine")
  .option("--port <number>", `the port (default: ${USUAL_PORT}, or any free one)`, readPort)
  .action(async ({ port }: { port?: number }) => {
    const { url } = await serveWorkbench(port);
    console.log(`The Conglo workbench is at ${url}/\nPress Ctrl+C to stop.`);
  });
