export { backtestForecasts } from "./backtest";
export { aggregateEvents } from "./events";
export { stress } from "./stress";
