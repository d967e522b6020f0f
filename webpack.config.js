const path = require("node:path");
const esbuild = require("esbuild");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { BannerPlugin } = require("webpack");

const fromRoot = (...parts) => path.join(__dirname, ...parts);

/** The oldest webview with a shared runtime and workers that we build for. */
const BROWSERS = ["es2021", "safari15"];

/** src/build is TypeScript and calls the functions, so it is bundled, with a worker beside it. */
esbuild.buildSync({
  entryPoints: { index: fromRoot("src/build/index.ts"), worker: fromRoot("src/node/worker.ts") },
  outdir: fromRoot("build/generators"),
  bundle: true,
  platform: "node",
  target: "node20",
});
const generators = require("./build/generators");

/** Runs a generator at one of the compiler's hooks. */
function step(hook, run) {
  return (compiler) =>
    compiler.hooks[hook].tapPromise("Conglo", async () => run(compiler.outputPath));
}

function config(name, target, { output, optimization, plugins, ...rest }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    output: { path: fromRoot("dist", name), clean: true, ...output },
    resolve: { extensions: [".ts", ".tsx", ".js", ".json"] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    optimization: {
      minimizer: [new EsbuildPlugin({ target, legalComments: "none" })],
      ...optimization,
    },
    plugins,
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
    index: { import: "./build/entries/node.ts", library: { type: "commonjs-static" } },
    worker: "./src/node/worker.ts",
    cli: "./src/node/cli/main.ts",
  },
  node: { __dirname: false },
  optimization: { minimize: false },
  plugins: [
    step("beforeRun", () => generators.writeNodeEntry(fromRoot("build/entries/node.ts"))),
    step("afterEmit", generators.writeNodeTypes),
    new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }),
  ],
});

const workbench = config("workbench", BROWSERS, {
  entry: { workbench: "./src/workbench/main.ts" },
  output: { filename: "[name].[contenthash:8].js" },
  plugins: [new HtmlPlugin({ title: "Conglo workbench" })],
});

module.exports = [node, workbench];
