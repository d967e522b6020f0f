/** Figures as the pane shows them. The sheet has the full precision. */

export const MISSING = "–";

function formatter(options: Intl.NumberFormatOptions): (value: number) => string {
  const format = new Intl.NumberFormat("en-US", options);
  return (value) =>
    Number.isFinite(value) ? format.format(value).replace(/^-(?=[0.]*%?$)/, "") : MISSING;
}

export const plain = formatter({ notation: "compact", maximumSignificantDigits: 4 });
export const whole = formatter({ maximumFractionDigits: 0 });
const fourDigits = formatter({ maximumSignificantDigits: 4, minimumSignificantDigits: 4 });
const finePercent = formatter({ style: "percent", maximumSignificantDigits: 3 });

export const percent = formatter({
  style: "percent",
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});

export const coefficient = formatter({ minimumFractionDigits: 3, maximumFractionDigits: 3 });

export const oneDecimal = formatter({ minimumFractionDigits: 1, maximumFractionDigits: 1 });

export const tick = formatter({ notation: "compact", maximumSignificantDigits: 6 });

export function percentTick(value: number): string {
  return `${tick(100 * value)}%`;
}

export function amount(value: number): string {
  const size = Math.abs(value);
  if (size < 1e-9) return "0";
  return size >= 1e6 ? plain(value) : size >= 1000 ? whole(value) : fourDigits(value);
}

export function probability(value: number): string {
  return value > 0 && value < 1e-7 ? value.toExponential(1) : finePercent(value);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Cut to fit a chart's margin, in the middle, since names in a series differ at their ends. */
export function shortened(text: string, most: number): string {
  const end = Math.floor(most / 3);
  return text.length > most ? `${text.slice(0, most - end - 1)}…${text.slice(-end)}` : text;
}

export const wholePercent = formatter({ style: "percent" });

export const level = formatter({ style: "percent", maximumFractionDigits: 4 });
