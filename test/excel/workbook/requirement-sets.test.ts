import path from "node:path";
import ts from "typescript";
import { EXCEL_API } from "../../../src/excel/workbook/batch";

const FOLDER = path.resolve(__dirname, "../../../src/excel/workbook");

const minor = (set) => Number(/^ExcelApi 1\.(\d+)/.exec(set)?.[1] ?? Infinity);

/** The requirement set that Microsoft's typings give for each Office.js member that we name. */
function setsInUse() {
  const files = ts.sys.readDirectory(FOLDER, [".ts"]);
  const typings = require.resolve("@types/office-js/index.d.ts");
  const options = { noResolve: true, types: [], lib: ["lib.es2022.d.ts"] };
  const program = ts.createProgram([...files, typings], options);
  const checker = program.getTypeChecker();
  const sets = new Map();
  const visit = (node) => {
    if (ts.isPropertyAccessExpression(node)) {
      const member = checker.getSymbolAtLocation(node.name)?.declarations?.[0];
      const set = /\[Api set: ([^\]]+)\]/.exec(member?.getFullText() ?? "")?.[1];
      // A newer member is allowed in a function that asks for its set, or a later one.
      const scope =
        ts
          .findAncestor(
            node,
            (above) =>
              (ts.isPropertyAssignment(above) && ts.isArrowFunction(above.initializer)) ||
              ts.isFunctionDeclaration(above),
          )
          ?.getText() ?? "";
      const asked = [...scope.matchAll(/supports\("(1\.\d+)"\)/g)].map(([, one]) =>
        minor(`ExcelApi ${one}`),
      );
      const isGuarded =
        set &&
        minor(set) > minor(`ExcelApi ${EXCEL_API}`) &&
        asked.some((one) => one >= minor(set));
      if (set && !isGuarded) sets.set(`${member.parent.name?.text}.${node.name.text}`, set);
    }
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return sets;
}

test("every Excel API in use lies within the requirement set that is checked first", () => {
  const sets = setsInUse();
  expect(sets.get("ChartSeries.setXAxisValues")).toBe("ExcelApi 1.7");
  expect(sets.get("RangeFont.bold")).toBe("ExcelApi 1.1");
  const newer = [...sets].filter(([, set]) => minor(set) > minor(`ExcelApi ${EXCEL_API}`));
  expect(newer).toEqual([]);
});
