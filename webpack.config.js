const path = require("node:path");
const swc = require("@swc/core");
const CopyPlugin = require("copy-webpack-plugin");
const MetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { BannerPlugin, Compilation, sources } = require("webpack");
const generators = require("./src/build/load");

const fromRoot = (...parts) => path.join(__dirname, ...parts);

const NODE_ENTRY = fromRoot("build/entries/node.ts");
const EXCEL_ENTRY = fromRoot("build/entries/excel.ts");

/** The oldest webview with a shared runtime and workers that we build for. */
const BROWSERS = ["es2022", "safari15"];

/** Runs a generator at one of the compiler's hooks, with the output folder. */
function step(hook, run) {
  return (compiler) =>
    compiler.hooks[hook].tapPromise("Conglo", async (subject) => run(compiler.outputPath, subject));
}

/**
 * swc's names for variables gzip a twentieth smaller than esbuild's, which counts towards what
 * Excel loads first. Its compressor stays off: inlining can put closures into inner loops.
 */
function renameForGzip(compiler) {
  compiler.hooks.thisCompilation.tap("Conglo", (compilation) => {
    const tap = { name: "Conglo", stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1 };
    compilation.hooks.processAssets.tap(tap, (assets) => {
      for (const file of Object.keys(assets).filter((name) => /^(?!pane).*\.js$/.test(name))) {
        const { code } = swc.minifySync(String(assets[file].source()), { compress: false });
        compilation.updateAsset(file, new sources.RawSource(code));
      }
    });
  });
}

function config(name, target, { output, optimization, plugins, ...rest }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    output: { path: fromRoot("dist", name), clean: true, ...output },
    resolve: {
      extensions: [".ts", ".tsx", ".js", ".json"],
      // Its published bundle is all or nothing; from its sources only what is used comes in.
      alias: { "ml-matrix$": fromRoot("node_modules/ml-matrix/src/index.js") },
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
        // Leaves out Univer's 5 MB of hyphenation dictionaries, which only its documents use.
        { test: /@univerjs[\\/]engine-render[\\/].*\.js$/, parser: { import: false } },
      ],
    },
    optimization: {
      minimizer: [new EsbuildPlugin({ target, legalComments: "none" })],
      ...optimization,
    },
    plugins: [...plugins, step("afterEmit", generators.writeNotices)],
    cache: {
      type: "filesystem",
      cacheDirectory: fromRoot("build/cache"),
      buildDependencies: { config: [__filename] },
    },
    performance: false,
    stats: "minimal",
    ...rest,
  };
}

const node = config("node", "node20", {
  target: "node20",
  entry: {
    // Static exports are the ones that Node can offer to `import { call } from "conglo"`.
    index: { import: NODE_ENTRY, library: { type: "commonjs-static" } },
    worker: "./src/node/worker.ts",
    cli: "./src/node/cli/main.ts",
  },
  node: { __dirname: false },
  optimization: { minimize: false },
  plugins: [
    step("beforeRun", () => generators.writeNodeEntry(NODE_ENTRY)),
    step("afterEmit", generators.writeNodeTypes),
    new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }),
  ],
});

const addin = config("addin", BROWSERS, {
  entry: { functions: [EXCEL_ENTRY, "./src/excel/start.ts"] },
  output: { filename: "[name].js", chunkFilename: "[name].[contenthash:8].js" },
  optimization: {
    // The page and its workers need much the same maths, which is fetched once.
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        core: {
          name: "core",
          filename: "core.[contenthash:8].js",
          chunks: (chunk) => chunk.name !== "pane",
          minChunks: 2,
          enforce: true,
        },
      },
    },
  },
  plugins: [
    step("beforeRun", () => generators.writeExcelEntry(EXCEL_ENTRY)),
    renameForGzip,
    new MetadataPlugin({ input: EXCEL_ENTRY, output: "functions.json" }),
    new HtmlPlugin({
      template: "src/excel/taskpane.html",
      filename: "taskpane.html",
      templateParameters: { policy: generators.ADDIN_POLICY },
      hash: true,
    }),
    new CopyPlugin({ patterns: [{ from: "assets", to: "assets" }] }),
    step("afterEmit", generators.amendMetadata),
    step("afterEmit", generators.writeManifest),
    step("afterEmit", generators.writeHelp),
    step("afterEmit", generators.writeExampleWorkbook),
  ],
});

const workbench = config("workbench", BROWSERS, {
  entry: { workbench: "./src/workbench/main.ts" },
  output: { filename: "[name].[contenthash:8].js" },
  optimization: {
    // Univer is most of the page. On its own, it is minified once and then comes from the cache.
    splitChunks: { cacheGroups: { univer: { name: "univer", test: /@univerjs/, chunks: "all" } } },
  },
  plugins: [
    new HtmlPlugin({
      title: "Conglo workbench",
      favicon: "assets/icon.svg",
      meta: {
        policy: { "http-equiv": "Content-Security-Policy", content: generators.OWN_HOST_POLICY },
      },
    }),
  ],
});

module.exports = [node, addin, workbench];
