import { build } from "esbuild";
import { ensureBrowser } from "./find-browser";

export default async function setUp() {
  // Done once here, since two test files would otherwise race to install it.
  if (process.env.npm_lifecycle_event === "test") ensureBrowser();
  // Threads cannot load TypeScript, so the tests' engines run this bundle of the worker.
  await build({
    entryPoints: ["src/node/worker.ts"],
    outfile: "build/test/worker.js",
    bundle: true,
    platform: "node",
    target: "node20",
    logLevel: "warning",
  });
}
