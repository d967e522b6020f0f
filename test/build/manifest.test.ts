import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ADD_IN } from "../../src/version";
import { CATALOGUE } from "../../src/functions/catalogue";
import { siteAddress } from "../../src/node/site";
import { ROOT, useScratchFolder } from "../support/cli";
import { SHARED } from "../support/shared";
import { partsIn } from "../support/xlsx";

const SCHEMA = path.join(SHARED, "manifest-schema/OfficeAppManifestV1_1.xsd");
const HOSTED = "https://addins.example/risk/conglo";
const testWithSchema = existsSync(SCHEMA) && !spawnSync("xmllint").error ? test : test.skip;

const { folder, conglo } = useScratchFolder();
const packaged = path.join(folder, "conglo-site");
const read = (...parts) => readFileSync(path.join(...parts), "utf8");
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

beforeAll(() => expect(conglo("package", "--url", `${HOSTED}/`).status).toBe(0));

describe.each([
  ["for development", ROOT, path.join(ROOT, "dist/addin"), "https://localhost:3000"],
  ["of a packaged site", packaged, packaged, HOSTED],
])("the manifest %s", (_, home, site, address) => {
  const manifest = () => read(home, "manifest.xml");

  testWithSchema("is valid by Microsoft's schema", () => {
    const args = ["--nonet", "--noout", "--schema", SCHEMA, path.join(home, "manifest.xml")];
    expect(spawnSync("xmllint", args, { encoding: "utf8" })).toMatchObject({ status: 0 });
  });

  test("keeps the add-in's id, and follows the package's version", () => {
    expect(manifest()).toContain("<Id>39949990-2585-477c-bd6e-42f99dbb8489</Id>");
    expect(manifest()).toContain(`<Version>${ADD_IN.version}</Version>`);
  });

  test("defines exactly the resources that it refers to", () => {
    const referred = new Set(found(manifest(), /resid="(.*?)"/g));
    expect(referred).toEqual(new Set(found(manifest(), /<bt:\w+ id="(.*?)"/g)));
  });

  test("and its metadata point only at files of the site, over HTTPS", () => {
    const { functions } = JSON.parse(read(site, "functions.json"));
    const urls = found(manifest(), /DefaultValue="(\w+:\/\/.*?)"/g);
    expect(urls.length).toBeGreaterThan(8);
    for (const url of [...urls, ...functions.map(({ helpUrl }) => helpUrl)]) {
      expect(url.slice(0, address.length + 1)).toBe(`${address}/`);
      expect([url, existsSync(path.join(site, url.slice(address.length)))]).toEqual([url, true]);
    }
  });
});

test("the metadata follows the declarations", () => {
  const metadata = JSON.parse(read(packaged, "functions.json"));
  expect(metadata.allowErrorForDataTypeAny).toBe(true);
  expect(metadata.functions).toMatchObject(
    CATALOGUE.map(({ name, summary, parameters }) => ({
      name,
      id: name.replaceAll(".", "_"),
      description: summary,
      options: { cancelable: true, requiresAddress: true },
      parameters: parameters
        .map((one) => ({ ...one, type: "any", dimensionality: "matrix" }))
        .map((one) =>
          Object.fromEntries(
            Object.entries(one).filter(([key]) => !["mayBeBlank", "table"].includes(key)),
          ),
        ),
    })),
  );
});

test("every page's policy admits only the site itself and office.js", () => {
  const files = readdirSync(packaged, { recursive: true }).filter((file) => /\.html$/.test(file));
  const policies = [
    ...files.map((file) => read(packaged, file)),
    read(ROOT, "dist/workbench/index.html"),
  ].map((html) => /Content-Security-Policy" content="(.*?)"/.exec(html)[1]);
  for (const policy of policies) expect(policy).toMatch(/^default-src 'self';/);
  expect(policies.join()).not.toMatch(/\*|'unsafe-eval'/);
  expect(found(policies.join(" "), /(https?:[^ ;]*)/g)).toEqual([
    "https://appsforoffice.microsoft.com",
    "https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js",
    // For the frame that office.js may open on the web.
    "https://appsforoffice.microsoft.com",
  ]);
});

describe("conglo package", () => {
  test.each([
    [[], 'store="EXCatalog" storeType="EXCatalog"', 0],
    [["--store", "sideload"], 'store="developer" storeType="Registry"', 1],
    [["--store", "\\\\files\\addins"], 'store="\\\\files\\addins" storeType="FileSystem"', 1],
  ])("with %j names the route in the example workbook", (flags, store, visibility) => {
    expect(conglo("package", "--url", HOSTED, "--out", "routed", ...flags).status).toBe(0);
    const parts = partsIn(readFileSync(path.join(folder, "routed/conglo-examples.xlsx")));
    expect(parts["xl/webextensions/webextension1.xml"].match(/store=[^/]*/g)).toEqual([store]);
    expect(parts["xl/webextensions/taskpanes.xml"]).toContain(`visibility="${visibility}"`);
  });

  test.each([
    ["http://addins.example", /only over HTTPS/],
    ["addins.example/conglo", /not a full address/],
    ["https://me:word@addins.example", /password/],
    ["https://addins.example/a?b", /query/],
    ["https://addins.example/manifest.xml", /names a file/],
  ])("refuses %s", (url, message) => expect(() => siteAddress(url)).toThrow(message));

  test("encodes what XML would mind", () => {
    expect(siteAddress(`https://Addins.example/R&D "x"/`)).toBe(
      "https://addins.example/R%26D%20%22x%22",
    );
  });

  test("updates its own site, and leaves a folder of other files alone", () => {
    expect(conglo("package", "--url", HOSTED).status).toBe(0);
    writeFileSync(path.join(folder, "manifest.xml"), "mine");
    expect(conglo("package", "--url", HOSTED, "--out", ".").stderr).toMatch(/holds other files/);
    expect(read(folder, "manifest.xml")).toBe("mine");
  });
});

// Excel then refuses the whole add-in: https://github.com/OfficeDev/office-js/issues/1749
test("no required parameter follows an optional one", () => {
  const { functions } = JSON.parse(read(packaged, "functions.json"));
  const faulty = functions.filter(({ parameters }) =>
    parameters.some((one, at) => !one.optional && parameters[at - 1]?.optional),
  );
  expect(faulty.map(({ name }) => name)).toEqual([]);
});
