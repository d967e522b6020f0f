import {
  BaseFunction,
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
import { withAnchorArrays } from "../sheets/rewrite";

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

/** Univer reads `A1#` but answers #VALUE!. This makes it the spill from A1, as in Excel. */
export function supportSpillReferences(injector: Injector): void {
  injector.get(IFunctionService).registerExecutors(new AnchorArray(injector));
  const lexer = injector.get(Lexer);
  const read = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (formula, ...rest) => read(withAnchorArrays(formula), ...rest);
}
