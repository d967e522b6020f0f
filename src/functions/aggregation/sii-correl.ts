import { isLeftOut, singleCell } from "../../cells/grid";
import { matrixSpill } from "../../cells/matrix";
import { solvencyMatrixIn } from "../../cells/models/capitals";
import { SOLVENCY_MATRICES } from "../../core/aggregation/solvency2";
import { declare } from "../declaration";

export const solvencyCorrelation = declare({
  name: "SII.CORREL",
  topic: "Aggregation",
  returns: "table",
  summary:
    "A labelled correlation matrix of the Solvency II standard formula, or the list of them.",
  parameters: [
    {
      name: "name",
      description:
        "The matrix, such as basic or life. Leave it out for the names and legal references.",
      optional: true,
    },
  ],
  sample: ["basic"],
  compute({ name }) {
    if (!isLeftOut(name)) {
      const matrix = solvencyMatrixIn(singleCell(name), name.name);
      const [[corner, ...labels], ...rows] = matrixSpill(matrix);
      return [[matrix.provisional ? "provisional" : corner, ...labels], ...rows];
    }
    return [
      ["name", "legal reference", "note"],
      ...SOLVENCY_MATRICES.map((matrix) => [matrix.name, matrix.legalReference, matrix.note ?? ""]),
    ];
  },
});
