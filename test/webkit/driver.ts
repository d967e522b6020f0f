import { spawn, spawnSync } from "node:child_process";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const NEEDS =
  'WebKitGTK is needed. On Debian or Ubuntu: "apt-get install webkit2gtk-driver xvfb xauth".';
const START_ATTEMPTS = 100;

function freePort() {
  return new Promise<number>((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** WebKitGTK's MiniBrowser on a virtual screen, with the few WebDriver commands that we use. */
export async function launchWebKit() {
  if (spawnSync("which", ["WebKitWebDriver", "xvfb-run"]).status !== 0) throw new Error(NEEDS);
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const stop = () => process.kill(-driver.pid);

  const send = async (method: string, address: string, body?: object) => {
    const url = `http://127.0.0.1:${port}${address}`;
    const response = await fetch(url, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
      if (await send("GET", "/status").catch(() => false)) break;
      await sleep(200);
    }
    const { sessionId, capabilities } = await send("POST", "/session", {
      capabilities: { alwaysMatch: { timeouts: { script: 200_000 } } },
    });
    const session = `/session/${sessionId}`;
    return {
      version: capabilities.browserVersion as string,
      open: (url: string) => send("POST", `${session}/url`, { url }),
      /** Runs the function in the page, and waits for its promise. */
      evaluate: (run: (...args) => unknown, ...args: unknown[]) =>
        send("POST", `${session}/execute/sync`, { script: `return (${run})(...arguments)`, args }),
      close: () => send("DELETE", session).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
