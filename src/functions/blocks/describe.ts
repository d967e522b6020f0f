import { rowNotes } from "../../cells/data/reading";
import { summarise } from "../../cells/data/summary";
import { survey } from "../../cells/data/survey";
import { columnsIn } from "../../cells/report";
import { orBlank, RECORD_LABELS } from "../../cells/spill";
import { FIELD } from "../common/parameters";
import { declare } from "../declaration";

export const describeData = declare({
  name: "DESCRIBE",
  topic: "Blocks",
  returns: "report",
  summary: "How a range of data is read: what each column is taken for, and which rows are used.",
  details: [
    "Check an export with it before you trust a figure. There is a row for each column of the range, and the notes list the rows that were skipped or dropped, with the reason.",
    "A `total` is left out by functions that add risks up, and kept by those that take columns one by one.",
  ],
  parameters: [
    {
      name: "data",
      description: "Scenarios or a loss history, with any titles, labels and totals.",
    },
    FIELD,
  ],
  fields: {
    "<name>": "The number of rows used. A column without a heading goes by `column 3`.",
    "<name>: read as": "risk, label, date, total, text or empty.",
    "<name>: gaps": "The rows that were dropped with a gap in this column.",
    "<name>: mean": "Its mean over the rows used; likewise `sd`, `min` and `max`.",
  },
  sample: [
    [
      ["Year", "Fire", "Motor", "Total"],
      [2021, 12, 31, 43],
      [2022, 45, 52, 97],
      [2023, "n/a", 24, 24],
      [2024, 23, 29, 52],
      ["Total", 80, 136, 216],
    ],
  ],
  compute({ data }, call) {
    const { reading } = survey(data.name, data.cells, { added: true });
    const { used, remarks, objection } = reading;
    for (const note of [...(objection ? [objection] : []), ...rowNotes(reading), ...remarks]) {
      call.note(note);
    }
    return {
      unit: "count",
      columns: ["read as", "gaps", ...columnsIn("number", "mean", "sd", "min", "max")],
      rows: summarise(reading, RECORD_LABELS).map(({ label, role, gaps, statistics = [] }) => ({
        label,
        value: used,
        parts: [role, gaps, ...statistics.map(orBlank)],
      })),
      method: "the data as read",
    };
  },
});
