import { backtestForecasts } from "./backtest";
import { aggregateEvents } from "./events";
import { stress } from "./stress";

export const STRESS_FUNCTIONS = [stress, aggregateEvents, backtestForecasts];
