import { call } from "../../support/call";
import { records } from "../../support/reports";
import crashes from "./crashes.json";

test.each(crashes.series)(
  "GARCH reaches the highest peak after a crash, $loglik",
  async ({ returns, loglik }) => {
    const column = returns.split(" ").map((value) => [Number(value)]);
    expect(records(await call("FACTORS.FIT", column, "garch")).at(-1).value).toBeCloseTo(loglik, 3);
  },
);
