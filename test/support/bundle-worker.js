const { build } = require("esbuild");

/** Threads cannot load TypeScript, so the tests' engines run this bundle of the worker. */
module.exports = () =>
  build({
    entryPoints: ["src/node/worker.ts"],
    outfile: "build/test/worker.js",
    bundle: true,
    platform: "node",
    target: "node20",
    logLevel: "warning",
  });
