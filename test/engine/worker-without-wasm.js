// A worker in a webview that has no WebAssembly.
delete globalThis.WebAssembly;
require("../../build/test/worker.js");
