/** Each sign or local spelling, with the ISO codes that it can stand for. */
const SPELLINGS: Readonly<Record<string, string>> = {
  $: "USD CAD AUD NZD HKD SGD MXN BRL ARS CLP COP TWD BMD",
  US$: "USD",
  C$: "CAD",
  CA$: "CAD",
  A$: "AUD",
  AU$: "AUD",
  NZ$: "NZD",
  HK$: "HKD",
  S$: "SGD",
  MX$: "MXN",
  NT$: "TWD",
  R$: "BRL",
  "€": "EUR",
  "£": "GBP EGP",
  "¥": "JPY CNY",
  "￥": "JPY CNY",
  円: "JPY",
  元: "CNY",
  RMB: "CNY",
  "₹": "INR",
  Rs: "INR PKR",
  "₩": "KRW",
  "₽": "RUB",
  "₺": "TRY",
  "₪": "ILS",
  "฿": "THB",
  "₫": "VND",
  "₴": "UAH",
  "₦": "NGN",
  "₱": "PHP",
  kr: "SEK NOK DKK ISK",
  Fr: "CHF",
  SFr: "CHF",
  zł: "PLN",
  Kč: "CZK",
  Ft: "HUF",
  lei: "RON",
  лв: "BGN",
  RM: "MYR",
  Rp: "IDR",
};

const CODES = new Set(
  `${Object.values(SPELLINGS).join(" ")} ZAR AED SAR QAR KWD HRK MAD KES PEN`.split(" "),
);

/** A pattern for any one currency. */
export const CURRENCY = `(?:${[...Object.keys(SPELLINGS), ...CODES]
  .sort((a, b) => b.length - a.length)
  .map((spelling) => spelling.replace("$", "\\$"))
  .join("|")})`;

const BEFORE = new RegExp(`^([-+(\\s]*)(${CURRENCY})(?:\\.(?!\\d))?\\s?([-+(\\s\\d.,].*)$`);
const AFTER = new RegExp(`^(.*[-\\d)])\\s?(${CURRENCY})\\.?(\\s?\\)?)$`);

export interface Money {
  /** As it is written. */
  readonly currency: string;
  /** The text without it. */
  readonly amount: string;
}

/** Undefined if the text neither starts nor ends with a currency. */
export function splitMoney(text: string): Money | undefined {
  const [, front, currency, back] = BEFORE.exec(text) ?? AFTER.exec(text) ?? [];
  return currency ? { currency, amount: `${front.trim()}${back.trim()}` } : undefined;
}

/** Whether two spellings may be one currency, as `$` and `USD` may. */
export function mayBeOneCurrency(first: string, second: string): boolean {
  const codesOf = (spelling: string): string[] => (SPELLINGS[spelling] ?? spelling).split(" ");
  return first === second || codesOf(first).some((code) => codesOf(second).includes(code));
}
