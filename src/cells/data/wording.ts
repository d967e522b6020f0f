import type { Cell } from "../cell";

/* What headings and row labels say, in English and the larger European languages. */

function anyOf(list: string): RegExp {
  return new RegExp(`^(?:${list.trim().split(/\s+/).join("|")})$`);
}

/** `AccidentYear`, `accident_year` and `Accident year` all give "accident", "year". */
function wordsIn(cell: Cell | undefined): string[] {
  if (typeof cell !== "string") return [];
  const spaced = cell
    .replace(/n[°º]/i, " no ")
    .replace(/[TC]?VaR|CoV/g, " var ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+|\d+|#/gu) ?? [];
}

const TIME_UNITS = {
  date: anyOf(
    "dates? datum fecha data dt datetime timestamp time zeit asof occurred stichtag yyyymm(?:dd)? 日付 日期",
  ),
  year: anyOf(
    "years? yr yyyy jahr annee an exercice ano anno jaar rok ar origin vintage cohort ay uy uwy yoa cy fy 年 年度 年份",
  ),
  quarter: anyOf("quarter qtr quartal trimestre kwartaal"),
  month: anyOf("month mth monat mois mes mese maand"),
  week: anyOf("week woche semaine semana"),
  day: anyOf("day tag jour dia giorno"),
  period: anyOf("period periode periodo timestep step lag dev development"),
} as const;

export type TimeUnit = keyof typeof TIME_UNITS;

/** From the coarsest to the finest. */
export const PARTS_OF_A_YEAR: readonly TimeUnit[] = ["quarter", "month", "week", "day", "period"];

const COUNTED = anyOf(`scenarios? scen scn szenario escenario sims? simulations? simulacion
  simulazione iterations? iter iteracion trials? path pfad run lauf rows? rownames? rownum zeile
  ligne obs observations? sample draw tirage replicate replication rep reali[sz]ation event case
  record seq sequence rank counter idx chain seed unnamed serial item entry outcome it`);
const IDENTIFIER = anyOf("ids? no nr nb num number nummer numero # code key ref labels? names?");
/** Words that say which year or whose number, and so leave a heading a label. */
const QUALIFIER = anyOf(`accident acc underwriting uw calendar cal policy occurrence report
  reporting reported financial fiscal valuation business trade trading loss claim contract treaty
  account projection model simulated mc monte carlo esg outer inner start end ending as at of the de
  d du survenance schaden anfall geschafts zeichnungs kalender lfd`);
const AMOUNT = anyOf(`loss(?:es)? reserves? premiums? claims amounts? paid incurred costs? risks?
  pnl profit results? returns? values? price rates? capital charge ibnr expenses? income total net
  gross cat shock stress off per count schaden sinistres`);

/** Headings that leave the word "date" unsaid. */
const DATE_ALONE = anyOf("cob dol valuation reporting inception expiry effective");

const FUSED = [
  /^(.{2,})(year|yr|date|month|quarter|period|jahr|datum|monat|nummer|number|index)$/,
  /^(scen|scenario|sim|simulation|iter|trial|path|run|row|obs|event|claim|policy|sample|year|loss)(id|no|nr|num|idx)$/,
];

export interface LabelHeading {
  /**
   * `sure`: it names a label and nothing else. `likely`: it ends in a word for one, as `Cat event`
   * does. `plain`: it is one such word with a second meaning, as `Index` and `Trials` are.
   * `possible`: only values that plainly count make it one.
   */
  readonly strength: "sure" | "likely" | "plain" | "possible";
  readonly unit?: TimeUnit;
}

function unitOf(word: string): TimeUnit | undefined {
  return (Object.keys(TIME_UNITS) as TimeUnit[]).find((unit) => TIME_UNITS[unit].test(word));
}

function isLabelWord(word: string): boolean {
  return unitOf(word) !== undefined || COUNTED.test(word) || IDENTIFIER.test(word);
}

/** What a heading says of time or of counting; undefined if nothing, or if it names an amount. */
export function labelHeading(cell: Cell | undefined): LabelHeading | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^as[\W_]?(?:of|at)$/i.test(cell)) return { strength: "sure", unit: "date" };
  if (/^(?:unnamed: ?0(?:\.\d)?|id\W?pol|level_0|_n_|__index_level_0__)$/i.test(cell)) {
    return { strength: "sure" };
  }
  if (/^(?:\.\.\.1|_c0|column ?1|field ?1)$/i.test(cell)) return { strength: "possible" };
  if (DATE_ALONE.test(wordsIn(cell).join(""))) return { strength: "possible", unit: "date" };
  const words = wordsIn(cell.replace(/\s*\(.*\)$/, "")).flatMap((word) => {
    const fused = isLabelWord(word) ? null : (FUSED[0].exec(word) ?? FUSED[1].exec(word));
    return fused ? fused.slice(1) : [word];
  });
  const last = words.at(-1) ?? "";
  // A share index is a risk, and a scenario index is not.
  if (last === "index") {
    const counts = words.length > 1 && words.slice(0, -1).every(isLabelWord);
    return { strength: counts ? "sure" : words.length === 1 ? "plain" : "possible" };
  }
  const named = words.filter(isLabelWord);
  const counting = /^(?:no|num|number|#)$/.test(words[0]) && words.length > 1;
  if (named.length === 0 || words.includes("per") || (counting && !COUNTED.test(last)))
    return undefined;
  const unit = named.map(unitOf).find(Boolean);
  const others = words.filter((word) => !isLabelWord(word));
  const head = words.includes("of") ? words[words.indexOf("of") - 1] : last;
  if (!isLabelWord(head ?? "")) {
    return AMOUNT.test(head) ? undefined : { strength: "possible", unit };
  }
  // `Data` is a date in Italy and anything elsewhere, and `Trials` may be a count.
  if (
    /^(?:data|an|ar|it|nb|dev|development|item|entry|outcome|occurred|.*[^e]s)$/.test(head) &&
    !/^(?:obs|.*names|labels|mois)$/.test(head)
  ) {
    return { strength: words.length === 1 ? "plain" : "possible", unit };
  }
  const isSure = IDENTIFIER.test(head) || others.every((word) => QUALIFIER.test(word));
  return { strength: isSure ? "sure" : "likely", unit };
}

/** Whether a heading speaks of losses or other amounts. A bare `Count` may be that of the rows. */
export function namesAmounts(heading: string): boolean {
  return wordsIn(heading).some((word) => AMOUNT.test(word) && !/^(?:count|per|off)$/.test(word));
}

export function namesLabels(cell: Cell | undefined): boolean {
  return labelHeading(cell)?.strength === "sure";
}

const TOTAL = anyOf(`(?:grand|sub)?totals? sum summe gesamt(?:summe|ergebnis|schaden)? insgesamt
  zwischensumme ergebnis totale totaal eindtotaal totalt totaux somme suma soma summa σ razem итого 合計 合计 総計 总计`);
const STATISTIC = anyOf(`all overall aggregate average avg mean median mode std stdev stddev sd
  deviation variance var tvar cvar es cv cov expected min minimum max maximum count n skew skewness kurtosis
  percentile quantile mittelwert durchschnitt standardabweichung anzahl moyenne ecart media promedio
  gemiddelde check checksum`);
const FILLER = anyOf(`grand sub group portfolio general generale complessivo loss(?:es)? claims?
  amounts? values? risks? lines? years? annual scenarios? of the in standard st dev error type
  weighted sample s p th to incurred paid eur usd gbp chf m k \\d+`);

export interface SummaryLabel {
  readonly isTotal: boolean;
  /** False if it holds other words too, as `Total loss of vessel` does. */
  readonly isPlain: boolean;
}

/** Spares splitting a million labels into words. */
const MAY_BE_SUMMARY =
  /tota|sum|som|gesamt|ergebnis|razem|[^ -~]|all|aggreg|av[eg]|me[ad]|mod|st[ .d]|sd|dev|var|^es|co?v|expec|mi[nt]|max|count|^n$|skew|kurt|tile|schnitt|abw|anz|moy|ecart|gemid|check/i;

/** What a label says of totals and statistics; undefined if nothing. */
export function summaryLabel(cell: Cell | undefined): SummaryLabel | undefined {
  if (typeof cell !== "string" || !MAY_BE_SUMMARY.test(cell)) return undefined;
  const words = wordsIn(cell.replace(/\bst\.? ?dev\b/i, "stdev"));
  const isTotal = words.some((word) => TOTAL.test(word));
  if (!isTotal && !words.some((word) => STATISTIC.test(word))) return undefined;
  const isPlain = words.every((word) => [TOTAL, STATISTIC, FILLER].some((list) => list.test(word)));
  return { isTotal, isPlain };
}

/** Whether a label is a percentile or a return period: `P99.5`, `Q99`, `1 in 200`. */
export function isLevelLabel(cell: Cell | undefined): boolean {
  return (
    typeof cell === "string" &&
    /^(?:[pq] ?\d\d(?:[.,]\d+)? ?%?|1(?:[- ]in[- ]|:)\d[\d,]*(?:[- ]years?)?)$/i.test(cell)
  );
}

const RESULT = anyOf(`b?scr mcr ecr rbc capital solvency requirement diversification diversified
  undiversified standalone estimate margin funds aal pml oep aep budget threshold premiums?
  exposure limit retention deductible`);
const AROUND_RESULT = anyOf("best own basic economic required benefit stand alone net gross");

/** Whether a label names a figure that is kept beside scenarios: `SCR`, `Risk margin`, `Budget`. */
export function namesResult(cell: Cell | undefined): boolean {
  const words = wordsIn(cell);
  const lists = [RESULT, AROUND_RESULT, TOTAL, STATISTIC, FILLER];
  return (
    words.some((word) => RESULT.test(word)) &&
    words.every((word) => lists.some((list) => list.test(word)))
  );
}

/** Whether a label may head a list of numbered scenarios or years, and be one of them. */
export function namesBaseCase(label: string): boolean {
  return /\b(?:bas(?:e|is|eline)|central|best estimate|prior|earlier|older|before)\b/i.test(label);
}

const SETTING =
  anyOf(`decimals? dezimalstellen precision digits multiplier mult scale scaling units?
  einheit dimension series currency seed version frequency iterations simulations paths confidence created
  generated updated? exported downloaded`);
const NOTE = /^(?:[*†#¹²³]|\(?\d\)|\[\d\]|(?:sources?|notes?|quelle|fuente|fonte|nb)\b|©)/i;

/** Whether a label introduces a setting, such as `Decimals` or `Run date:`. */
export function isSettingLabel(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return false;
  const words = wordsIn(cell);
  const named = words.some((word) => SETTING.test(word)) && !/\d|^unit \w$/i.test(cell);
  return named || /[:=]$|^# |^(?:start|end|run|valuation) date$|^as (?:of|at)$/i.test(cell);
}

export function isFootnote(cell: Cell | undefined): boolean {
  return typeof cell === "string" && NOTE.test(cell) && !/^#(?:\d|[A-Z/0]+[!?]?$)/.test(cell);
}

const WEIGHT = anyOf("weights? wt wgt gewicht poids peso");
const PROBABILITY = anyOf(
  "probability probabilities prob probs p likelihood wahrscheinlichkeit probabilite probabilidad",
);

export function weightHeading(cell: Cell | undefined): "weight" | "probability" | undefined {
  const words = wordsIn(cell);
  if (words.some((word) => WEIGHT.test(word)) || words.join() === "w") return "weight";
  const named = words.some((word) => word !== "p" && PROBABILITY.test(word));
  return named || words.join() === "p" ? "probability" : undefined;
}
