import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { serveFolder } from "../../src/node/static-server";
import { useScratchFolder } from "../support/cli";

const { folder } = useScratchFolder();
let site;

beforeAll(async () => {
  for (const name of ["site", "site-private"]) {
    mkdirSync(path.join(folder, name));
    writeFileSync(path.join(folder, name, "index.html"), name);
  }
  writeFileSync(path.join(folder, "site/functions.json"), "{}");
  symlinkSync(path.join(folder, "site-private"), path.join(folder, "site/link"), "junction");
  site = await serveFolder(path.join(folder, "site"));
});
afterAll(() => site.close());

/** Unlike fetch, this sends the path as it is written. */
function request(target, headers = {}) {
  return new Promise((resolve) => {
    get(site.url, { path: target, headers }, (response) => resolve(response.resume()));
  });
}

test("serves the folder's files, and the metadata alone to other origins", async () => {
  const [page, metadata] = await Promise.all([request("/?a=1"), request("/functions.json")]);
  expect(page).toMatchObject({ statusCode: 200 });
  expect(page.headers["access-control-allow-origin"]).toBeUndefined();
  expect(metadata.headers["access-control-allow-origin"]).toBe("*");
});

test.each(["/../site-private/", "/%2e%2e%2fsite-private/", "/link/", "/%", "/%00", "/absent"])(
  "has nothing at %s",
  async (target) => expect((await request(target)).statusCode).toBe(404),
);

test("answers only to this machine's own name", async () => {
  expect((await request("/", { host: "conglo.example" })).statusCode).toBe(403);
});
