const js = require("@eslint/js");
const globals = require("globals");
const typescript = require("typescript-eslint");

const OFFICE_GLOBALS = ["Office", "Excel", "CustomFunctions", "OfficeRuntime"];
const HOST_GLOBALS = ["window", "document", "self", "navigator", "process", "Worker"];
const HOSTS = ["excel", "taskpane", "workbench", "node", "examples", "build"];
const ABOVE_FUNCTIONS = ["sheets", ...HOSTS];

/** Data flows from functions to engine to core, and no layer may import one above it. */
function border(folder, forbiddenFolders, forbiddenGlobals) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbiddenFolders.join("|")})(/|$)`,
      message: `src/${folder} may not depend on this layer.`,
    },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...OFFICE_GLOBALS, ...forbiddenGlobals],
    },
  };
}

const TOO_NEW = "Excel on Mac runs on Safari's engine, and Safari 15.4 lacks this.";
const LOOKBEHIND = String.raw`/\(\?<[=!]/`;

/** What the bundler cannot rewrite. The type checker's ES2022 library holds the rest of the line. */
const SAFARI_RULES = {
  "no-restricted-syntax": [
    "error",
    ...[
      `Literal[raw=${LOOKBEHIND}]`,
      `TemplateElement[value.raw=${LOOKBEHIND}]`,
      "Literal[regex.flags=/v/]",
      "NewExpression[callee.name=/^(OffscreenCanvas|CompressionStream|DecompressionStream)$/]",
      "CallExpression[callee.name='requestIdleCallback']",
      "MemberExpression[object.name='AbortSignal'][property.name=/^(any|timeout)$/]",
    ].map((selector) => ({ selector, message: TOO_NEW })),
  ],
};

module.exports = typescript.config(
  { ignores: ["dist", "build", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"] } },
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-globals": ["error", ...OFFICE_GLOBALS],
      ...SAFARI_RULES,
    },
  },
  { files: ["src/excel/**"], rules: { "no-restricted-globals": "off" } },
  border("core", ["cells", "engine", "functions", ...ABOVE_FUNCTIONS], HOST_GLOBALS),
  border("cells", ["engine", "functions", ...ABOVE_FUNCTIONS], HOST_GLOBALS),
  border("engine", ["cells", "functions", ...ABOVE_FUNCTIONS], []),
  border("functions", ABOVE_FUNCTIONS, HOST_GLOBALS),
  border("sheets", ["engine", ...HOSTS], HOST_GLOBALS),
  border("taskpane", ["excel", "workbench", "node", "build"], []),
);
