const path = require("node:path");
const { buildSync } = require("esbuild");

// Node cannot load TypeScript, so the script is bundled first.
const outfile = path.resolve(__dirname, "../../../build/bench/load.js");
buildSync({
  entryPoints: [path.join(__dirname, "main.ts")],
  outfile,
  bundle: true,
  platform: "node",
  external: ["playwright-core"],
  logLevel: "error",
});
require(outfile);
