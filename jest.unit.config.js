const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const config = require("./jest.config");

/** A test reaches the browser or a built file only through these. */
const NEEDS_BUILD = /support\/(browser|cli)"|["/]dist["/]/;

const folder = path.join(__dirname, "test");
const unitTests = readdirSync(folder, { recursive: true })
  .filter((file) => /\.test\.tsx?$/.test(file))
  .filter((file) => !NEEDS_BUILD.test(readFileSync(path.join(folder, file), "utf8")));

module.exports = {
  ...config,
  testMatch: unitTests.map((file) => `**/test/${file.replaceAll(path.sep, "/")}`),
};
