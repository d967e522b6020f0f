const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const MetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { BannerPlugin } = require("webpack");
const generators = require("./src/build/load");

const fromRoot = (...parts) => path.join(__dirname, ...parts);

const NODE_ENTRY = fromRoot("build/entries/node.ts");
const EXCEL_ENTRY = fromRoot("build/entries/excel.ts");
const FUNCTION_DIRECTORY = fromRoot("build/entries/function-directory.ts");
const JOB_DIRECTORY = fromRoot("build/entries/job-directory.ts");

const HASHED = "[name].[contenthash:8].js";

/** The oldest webview with a shared runtime and workers that we build for. */
const BROWSERS = ["es2022", "safari15.4"];

/** Runs a generator at one of the compiler's hooks, with the output folder. */
function step(hook, run) {
  return (compiler) =>
    compiler.hooks[hook].tapPromise("Conglo", async (subject) => run(compiler.outputPath, subject));
}

function config(name, target, { output, alias, optimization, plugins, ...rest }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    output: { path: fromRoot("dist", name), clean: true, ...output },
    resolve: {
      extensions: [".ts", ".tsx", ".js", ".json"],
      // Its published bundle is all or nothing; from its sources only what is used comes in.
      alias: { "ml-matrix$": fromRoot("node_modules/ml-matrix/src/index.js"), ...alias },
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
        {
          test: /@univerjs[\\/]engine-render[\\/].*\.js$/,
          loader: fromRoot("src/build/without-dictionaries.js"),
        },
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
    "csv-worker": "./src/node/csv/worker.ts",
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
  output: { filename: "[name].js", chunkFilename: HASHED },
  alias: {
    [fromRoot("src/functions/directory.ts")]: FUNCTION_DIRECTORY,
    [fromRoot("src/engine/worker/directory.ts")]: JOB_DIRECTORY,
  },
  optimization: {
    // The shortest names, since a first answer fetches some hundred small files.
    chunkIds: "size",
    moduleIds: "size",
    mangleExports: "size",
    // What the page, its workers and the pane have in common is fetched once.
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        // Grouped by the functions that use it, so that a call fetches little that it does not run.
        parts: {
          filename: HASHED,
          chunks: "all",
          minChunks: 2,
          minSize: 1500,
          minRemainingSize: 0,
          maxAsyncRequests: Infinity,
          maxInitialRequests: Infinity,
        },
      },
    },
  },
  plugins: [
    step("beforeRun", () => generators.writeExcelEntry(EXCEL_ENTRY)),
    step("beforeRun", () => generators.writeFunctionDirectory(FUNCTION_DIRECTORY)),
    step("beforeRun", () => generators.writeJobDirectory(JOB_DIRECTORY)),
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
  output: { filename: HASHED },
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
