import { build } from "esbuild";
import { findBrowser } from "./find-browser";

export default async function setUp() {
  // Done once here, since two test files would otherwise race to install it.
  process.env.CONGLO_BROWSER = findBrowser();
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
