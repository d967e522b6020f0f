import type { BookFile } from "./read";

/** What a workbook may hold besides its cells, by the path of a part. */
const BY_PART: readonly (readonly [RegExp, string])[] = [
  [/\/chart(ex)?\d*\.xml$|\/chartsheets\//, "charts"],
  [/\/media\/|\/drawings\/drawing/, "pictures, shapes and the frames of charts"],
  [/comments?\d*\.xml$/, "comments and notes"],
  [/vbaproject\.bin$|\/macrosheets\//, "macros"],
  [/\/pivottables\/|\/slicers\/|\/model\//, "PivotTables (their cells stay, as values)"],
  [/\/externallinks\//, "links to other workbooks"],
  [/\/connections\.xml$|\/querytables\//, "queries and data connections"],
  [/\/(ctrlprops|activex|embeddings)\//, "controls and embedded objects"],
  [/\/tables\//, "the styles, filters and column formulas of tables"],
  [/^docprops\/custom|^docmetadata\/|^customxml\//, "custom properties and sensitivity labels"],
  [/^_xmlsignatures\//, "digital signatures"],
];

/** And by the name of an element in a sheet or in the workbook's own part. */
const BY_ELEMENT: Readonly<Record<string, string>> = {
  conditionalFormatting: "conditional formats",
  dataValidation: "data validation",
  hyperlink: "hyperlinks",
  autoFilter: "filters",
  sheetProtection: "sheet protection",
  sparkline: "sparklines",
  scenario: "Excel's scenarios",
  oddHeader: "page headers and footers",
  oddFooter: "page headers and footers",
  brk: "page breaks",
};

/** Names what the file holds that a workbook written from its cells alone would lack. */
export function extrasOf({ archive, book, features }: BookFile): string[] {
  const formulas = book.sheets.flatMap((sheet) => [...sheet.formulas.values()]);
  const { paths } = archive;
  const found = [
    ...BY_PART.map(([pattern, words]) => paths.some((path) => pattern.test(path)) && words),
    ...Object.entries(BY_ELEMENT).map(([element, words]) => features.has(element) && words),
    book.names.some(({ name }) => /^_xlnm\.Print/i.test(name)) && "print areas and titles",
    book.roundsAsDisplayed && 'the setting "precision as displayed"',
    formulas.some(({ kind }) => kind === "data table") &&
      "data tables (their cells stay, as fixed values)",
    formulas.some(
      ({ kind, area, text }) =>
        kind === "array" && area.rows * area.columns > 1 && !/CONGLO/i.test(text),
    ) && "the fixed size of array formulas, which spill instead",
  ];
  return [...new Set(found.filter((words) => typeof words === "string"))];
}
