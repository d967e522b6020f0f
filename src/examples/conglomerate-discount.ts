import { example } from "../sheets/page";
import { FORMATS, formula } from "../sheets/sheet";
import { FIRMS_SOURCE, twoFirms } from "./two-firms";

const { oneDecimal, amount, finePercent } = FORMATS;

const PRINTED: readonly (readonly [field: string, figure: number, format: string])[] = [
  ["holding: fair equity Parent", 30.1, oneDecimal],
  ["parent-subsidiary: fair equity Parent", 19.5, oneDecimal],
  ["integrated: fair equity Sub", 8, oneDecimal],
  ["parent-subsidiary: benefit after discount", 0.081, finePercent],
  ["guarantee: benefit after discount", 0.1021, finePercent],
  ["integrated: capital", 34.8, oneDecimal],
  ["integrated: benefit", 0.4085, finePercent],
];

export const conglomerateDiscount = example(
  {
    name: "Conglomerate discount",
    title: "How much equity does joining a group release?",
    summary: "Creditors of a group are safer, so less equity buys them the safety that they had.",
  },
  (page) => {
    const { entities, dependence, options } = twoFirms(page);
    const discount = (field: string): string =>
      `=CONGLO.DISCOUNT(${entities},${dependence},"${field}",${options})`;
    page.width(0, 280);

    page.table(
      "Against the paper",
      [
        ["result", "live", "published"],
        ...PRINTED.map(([field, figure]) => [field, formula(discount(field)), figure]),
      ],
      { published: [2], formats: (row) => PRINTED[row - 1]?.[2] },
    );
    page.note(
      "The paper's benefits are on two bases: those with a subsidiary count the released equity as capital, and the integrated one does not.",
    );
    page.note(FIRMS_SOURCE);

    const chances = ["0.000%", "0.000%"];
    const amounts = [amount, amount];
    page.report("The full report; the value is the equity released", discount(""), {
      rows: Array(5).fill(amount),
      parts: [finePercent, ...chances, ...amounts, ...chances, ...amounts, amount, finePercent],
    });
    page.widen(10, 13);
  },
);
