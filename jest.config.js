const { availableParallelism } = require("node:os");

module.exports = {
  roots: ["test"],
  testMatch: ["**/*.test.ts", "**/*.test.tsx"],
  transform: {
    "\\.tsx?$": [
      "@swc/jest",
      { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
    ],
  },
  globalSetup: "./test/support/set-up.ts",
  // Globals resolve slowly inside Jest's sandbox, which would make the numerics crawl.
  sandboxInjectedGlobals: ["Math", "Number"],
  // Jest's own choice on two cores is one, which idles while a browser test waits.
  maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
  testTimeout: 240_000,
};
