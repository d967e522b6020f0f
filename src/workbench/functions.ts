import {
  BaseFunction,
  type BaseValueObject,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { type Injector, InterceptorEffectEnum } from "@univerjs/presets";
import { Failure } from "../core/failure";
import { CATALOGUE } from "../functions/catalogue";
import type { Declaration } from "../functions/declaration";
import type { Calculation } from "./calculation";
import type { SheetPlace } from "./ledger";
import { AWAITED, BUSY, excelForm, isAwaited, univerForm } from "./values";

type OnFailure = (name: string, cell: SheetPlace, failure: Failure) => void;

class CongloFunction extends BaseFunction {
  constructor(
    private readonly declaration: Declaration,
    private readonly calculation: Calculation,
    private readonly onFailure: OnFailure,
  ) {
    super(`CONGLO.${declaration.name}`);
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const { ledger } = this.calculation;
    const cell = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
    ledger.visit(cell);
    const args = values.map(excelForm);
    if (args.some(isAwaited) || !this.calculation.isAwake(cell.sheetId)) {
      return univerForm(undefined);
    }
    // As in Excel, an error among the arguments arrives as its code alone, without its message.
    const outcome = ledger.ask(cell, this.declaration.name, args);
    if (outcome instanceof Failure) this.onFailure(this.declaration.name, cell, outcome);
    return univerForm(outcome);
  }
}

function help({ name, summary, parameters }: Declaration): IFunctionInfo {
  return {
    functionName: `CONGLO.${name}`,
    functionType: FunctionType.User,
    abstract: summary,
    description: summary,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional || parameter.repeating ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}

function showAwaitedAsBusy(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    // After spills are filled in (100), and before errors get their mark (10).
    priority: 50,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler: (cell, _, next) => next(cell?.v === AWAITED ? { ...cell, v: BUSY } : cell),
  });
}

/** Registers every function of the catalogue, with the help that shows while it is typed. */
export function registerFunctions(
  injector: Injector,
  calculation: Calculation,
  onFailure: OnFailure,
): void {
  const executors = CATALOGUE.map(
    (declaration) => new CongloFunction(declaration, calculation, onFailure),
  );
  injector.get(IFunctionService).registerExecutors(...executors);
  injector.get(IDescriptionService).registerDescriptions(CATALOGUE.map(help));
  showAwaitedAsBusy(injector);
}
