import { example } from "../sheets/page";
import { FORMATS } from "../sheets/sheet";

const { whole, amount, percent, finePercent, fourDecimals } = FORMATS;

export const allocation = example(
  {
    name: "Allocation and methods",
    title: "Who needs the capital, and how much does the method matter?",
    summary: "Euler's allocation, then each way to aggregate between the best and worst VaR.",
  },
  (page) => {
    page.widen(3, 5, 6);
    const risks = page.table(
      "Risks",
      [
        ["name", "distribution", "mean", "sd"],
        ["Market", "normal", 0, 30],
        ["Reserves", "gamma", 200, 20],
        ["Catastrophe", "lognormal", 10, 12],
      ],
      { formats: whole },
    );
    const copula = page.beside().pairs("Copula", [
      ["family", "t"],
      ["rho", 0.25],
      ["df", 5],
    ]);
    page.report("Allocation", `=CONGLO.ALLOCATE(${risks},${copula})`, {
      rows: [amount, amount, amount, amount, percent, percent],
      parts: [amount, fourDecimals, percent, percent, percent, percent, finePercent],
    });
    page.report("Methods", `=CONGLO.METHODS(${risks},${copula})`, {
      rows: Array(7).fill(amount),
      parts: [amount, percent, amount, amount],
    });
  },
);
