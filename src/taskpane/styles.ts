import { makeStyles, tokens } from "@fluentui/react-components";

/** The few layouts that every view shares. */
export const useLayout = makeStyles({
  stack: { display: "flex", flexDirection: "column", gap: "12px", minWidth: 0 },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "8px" },
  spread: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: "8px" },
  /** One column in a narrow pane; inputs beside results in a wide one. */
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(min(100%, 320px), 1fr))",
    alignItems: "start",
    gap: "12px",
  },
  fields: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 1fr))",
    alignItems: "start",
    gap: "8px",
  },
  threeFields: { display: "grid", gridTemplateColumns: "repeat(3, minmax(0, 1fr))", gap: "8px" },
  whole: { gridColumn: "1 / -1" },
  fill: { width: "100%", minWidth: 0, "& input, & select": { minWidth: 0, width: "100%" } },
  text: { margin: 0, overflowWrap: "anywhere" },
  hint: {
    margin: 0,
    color: tokens.colorNeutralForeground3,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
  code: {
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    overflowWrap: "anywhere",
  },
  unbroken: { whiteSpace: "nowrap" },
  list: { listStyleType: "none", margin: 0, padding: 0 },
});
