const path = require("node:path");
const { buildSync } = require("esbuild");

const outdir = path.join(__dirname, "../../build/generators");

// The generators are TypeScript and call the functions, so they are bundled, beside a worker.
buildSync({
  absWorkingDir: __dirname,
  entryPoints: { index: "./index.ts", worker: "../node/worker.ts" },
  outdir,
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["office-addin-dev-certs"],
});

module.exports = require(outdir);
