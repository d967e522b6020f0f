const path = require("node:path");
const { buildSync } = require("esbuild");

// Neither Node nor a page can load TypeScript, so the benchmark is bundled first.
const outdir = path.resolve(__dirname, "../../build/bench");
const shared = { absWorkingDir: __dirname, outdir, bundle: true, logLevel: "warning" };
buildSync({
  ...shared,
  entryPoints: ["main.ts", "in-node.ts"],
  platform: "node",
  external: ["playwright-core"],
  logOverride: { "require-resolve-not-external": "silent" },
});
buildSync({ ...shared, entryPoints: ["in-page.ts"], format: "iife", external: ["node:*"] });
require(path.join(outdir, "main.js"));
