import {
  type ArrayValueObject,
  BaseFunction,
  Interpreter,
  type BaseReferenceObject,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  IFunctionService,
  Lexer,
} from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { cellInLine } from "../sheets/book/intersection";
import { withoutGuesses } from "../sheets/book/univer-guesses";
import { withAnchorArrays } from "../sheets/rewrite";
import { withoutAtSigns } from "../sheets/xlsx/stored-formula";
import { areaOf } from "./reading";

/** The whole spill of the formula in a cell. */
class AnchorArray extends BaseFunction {
  override needsReferenceObject = true;

  constructor(private readonly injector: Injector) {
    super("ANCHORARRAY");
  }

  override calculate(argument: BaseValueObject): BaseValueObject {
    if (!argument.isReferenceObject()) return ErrorValueObject.create(ErrorType.REF);
    const anchor = argument as unknown as BaseReferenceObject;
    const first = anchor.getFirstCell();
    if (first.isError()) return first;

    const [unit, sheet] = [anchor.getUnitId(), anchor.getSheetId()];
    const { startRow: row, startColumn: column } = anchor.getRangePosition();
    const runtime = this.injector.get(IFormulaRuntimeService);
    const spills = runtime.getUnitData()[unit]?.[sheet]?.getValue(row, column)
      ? runtime.getUnitArrayFormula()
      : this.injector.get(IFormulaCurrentConfigService).getArrayFormulaRange();
    const spill = spills[unit]?.[sheet]?.[row]?.[column];
    if (!spill) return first;

    // The anchor belongs to the parsed formula, which a filled range shares, so widen a copy.
    const whole = Object.create(anchor) as BaseReferenceObject;
    whole.setRangeData({ ...spill });
    whole.setRefOffset(0, 0);
    return whole.toArrayValueObject(false);
  }
}

/** Excel's `@`: the cell of a range that is in line with the formula. */
class Single extends BaseFunction {
  override needsReferenceObject = true;

  override calculate(argument: BaseValueObject): BaseValueObject {
    if (argument.isArray()) return (argument as ArrayValueObject).getFirstCell();
    if (!argument.isReferenceObject()) return argument;
    const range = argument as unknown as BaseReferenceObject;
    const cell = cellInLine(areaOf(range.getRangePosition()), this);
    if (!cell) return ErrorValueObject.create(ErrorType.VALUE);
    return range.getCellByPosition(cell.row, cell.column);
  }
}

/**
 * Makes formulas spill as in Excel. Univer reads `A1#` but answers #VALUE!, knows `@` only before
 * an address, and takes single cells from ranges where no `@` asks it to.
 */
export function supportSpillReferences(injector: Injector): void {
  const functions = injector.get(IFunctionService);
  for (const part of [...functions.getExecutors().values(), injector.get(Interpreter)])
    withoutGuesses(part);
  functions.registerExecutors(new AnchorArray(injector), new Single("SINGLE"));
  const lexer = injector.get(Lexer);
  const read = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (formula, ...rest) =>
    read(withAnchorArrays(withoutAtSigns(formula)), ...rest);
}
