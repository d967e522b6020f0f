const { availableParallelism } = require("node:os");

module.exports = {
  roots: ["test"],
  testMatch: ["**/*.test.ts", "**/*.test.tsx"],
  transform: {
    "\\.tsx?$|node_modules.*\\.js$": [
      "@swc/jest",
      { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
    ],
  },
  // These come only as ES modules, which Jest cannot load as they are.
  transformIgnorePatterns: ["/node_modules/(?!(saxen|lodash-es|kdbush)/)"],
  globalSetup: "./test/support/set-up.ts",
  // Globals resolve slowly inside Jest's sandbox, which would make the numerics crawl.
  sandboxInjectedGlobals: ["Math", "Number"],
  // Jest's own choice on two cores is one, which idles while a browser test waits.
  maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
  testTimeout: 240_000,
};
