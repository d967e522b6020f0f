import { CellValueType, DateSystem, type ICellData, LocaleType, Univer } from "@univerjs/core";
import {
  ALL_IMPLEMENTED_FUNCTIONS,
  AstTreeBuilder,
  BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  IFunctionService,
  Interpreter,
  type ISheetData,
  Lexer,
  LexerNode,
  RangeReferenceObject,
  UniverFormulaEnginePlugin,
} from "@univerjs/engine-formula";
import { Area, enclosing, FULL_SHEET } from "../area";
import { type Expression, tryFormula } from "../formula";
import { asRows, isError } from "../value";
import type { Book, BookRange, Sheet } from "./book";
import {
  CannotCompute,
  clipped,
  type Evaluation,
  type ExcelEngine,
  isRange,
  type Outcome,
} from "./evaluate";
import { cellKey } from "./grid";
import { precedentsOf, Resolver } from "./resolve";
import { HOOKS, type Input, UniverFormula } from "./univer-formula";
import { withoutGuesses } from "./univer-guesses";
import { replacements } from "./univer-replacements";
import { fromUniver, toUniver } from "./univer-values";

const UNIT = "book";

/** Stands in for a call's answer until that is here. */
const AWAITED = { code: "#CONNECT!" };

type Tree = NonNullable<ReturnType<AstTreeBuilder["parse"]>>;

class Hook extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    name: string,
    override readonly calculate: (...args: BaseValueObject[]) => BaseValueObject,
  ) {
    super(name);
  }
}

function cellData(sheet: Sheet, row: number, column: number): ICellData | undefined {
  const value = sheet.values.get(row, column);
  if (value === null) return undefined;
  // SUBTOTAL leaves out the cells that hold subtotals.
  const text = sheet.formulas.get(cellKey(row, column))?.text;
  const f = text && `=${text}`;
  if (isError(value)) return { f, v: value.code };
  if (typeof value === "number") return { f, v: value, t: CellValueType.NUMBER };
  if (typeof value === "string") return { f, v: value, t: CellValueType.FORCE_STRING };
  return { f, v: Number(value), t: CellValueType.BOOLEAN };
}

/**
 * Univer's interpreter and its functions, run on one formula at a time. It reads the workbook's
 * cells where they are, so that a large sheet is never copied.
 */
export class UniverEngine implements ExcelEngine {
  private readonly injector;
  private readonly trees = new Map<string, Tree>();
  private evaluation!: Evaluation;
  private inputs: readonly Input[] = [];

  constructor(private readonly book: Book) {
    const univer = new Univer({ locale: LocaleType.EN_US });
    this.injector = univer.__getInjector();
    this.injector.createInstance(UniverFormulaEnginePlugin, {}).onStarting();

    const sheets = book.sheets.map((sheet) => ({
      cellData: { getValue: (row: number, column: number) => cellData(sheet, row, column) },
      rowCount: FULL_SHEET.rows,
      columnCount: FULL_SHEET.columns,
      rowData: {},
      columnData: {},
    }));
    const config = this.injector.get(IFormulaCurrentConfigService);
    config.registerUnitData({ [UNIT]: { ...sheets } as unknown as ISheetData });
    config.getDateSystem = () => (book.datesFrom1904 ? DateSystem.Date1904 : DateSystem.Date1900);
    config.getSheetRowColumnCount = () => ({
      rowCount: FULL_SHEET.rows,
      columnCount: FULL_SHEET.columns,
    });
    config.getFilteredOutRows = () => [];

    const functions = this.injector.get(IFunctionService);
    functions.registerExecutors(
      ...ALL_IMPLEMENTED_FUNCTIONS.map(([Made, name]) => withoutGuesses(new Made(name))),
      ...replacements().map(withoutGuesses),
    );
    withoutGuesses(this.injector.get(Interpreter));
    const offset = functions.getExecutor("OFFSET")!;
    const move = offset.calculate.bind(offset);
    offset.calculate = (...args) => this.reached(this.read(move(...args) as BaseValueObject));
    functions.registerExecutors(
      new Hook(HOOKS.input, (at) => this.input(this.inputs[Number(at.getValue())])),
      new Hook(HOOKS.call, (at, ...args) => this.call(Number(at.getValue()), args)),
      new Hook(HOOKS.range, (from, to) => this.range(this.read(from), this.read(to))),
      new Hook(HOOKS.single, (operand) => this.single(this.read(operand))),
      new Hook("INDIRECT", (...args) => this.indirect(args.map((one) => this.cells(one)))),
    );
  }

  forget(): void {
    this.injector.get(IFormulaRuntimeService).reset();
  }

  evaluate(expression: Expression, evaluation: Evaluation): Outcome | BookRange {
    const functions = this.injector.get(IFunctionService);
    const { text, inputs } = new UniverFormula(expression, evaluation, (name) =>
      functions.hasExecutor(name),
    );
    Object.assign(this, { evaluation, inputs });
    const { sheet, row, column } = evaluation.home;
    const sheetId = String(this.book.sheets.indexOf(sheet));
    this.injector.get(IFormulaRuntimeService).setCurrent(row, column, 1, 1, sheetId, UNIT);
    try {
      const tree = { node: this.tree(text), refOffsetX: 0, refOffsetY: 0 };
      return this.read(this.injector.get(Interpreter).execute(tree) as BaseValueObject);
    } catch (error) {
      if (error instanceof CannotCompute) throw error;
      throw new CannotCompute(`The formula engine failed on it: ${(error as Error).message}`);
    }
  }

  private tree(text: string): Tree {
    const known = this.trees.get(text);
    if (known) return known;
    const words = this.injector.get(Lexer).treeBuilder(text);
    const tree = words instanceof LexerNode && this.injector.get(AstTreeBuilder).parse(words);
    if (!tree) throw new CannotCompute("The formula engine cannot read it.");
    // The variables of LET and LAMBDA are kept in the tree.
    if (!/LET\(|LAMBDA\(/.test(text)) this.trees.set(text, tree);
    return tree;
  }

  private read(found: BaseValueObject): Outcome | BookRange {
    if (!found.isReferenceObject()) return fromUniver(found);
    const reference = found as unknown as BaseReferenceObject;
    if (reference.isMultiArea()) throw new CannotCompute("It refers to an array of ranges.");
    const { startRow, startColumn, endRow, endColumn } = reference.getRangePosition();
    const area = new Area(
      startRow,
      startColumn,
      endRow - startRow + 1,
      endColumn - startColumn + 1,
    );
    return { sheet: this.book.sheets[Number(reference.getSheetId())], area };
  }

  private cells(argument: BaseValueObject): Outcome {
    const found = this.read(argument);
    return isRange(found) ? found.sheet.values.read(clipped(this.book, found).area) : found;
  }

  private write(found: Outcome | BookRange, keepsSize: boolean = false): BaseValueObject {
    if (!isRange(found)) return toUniver(found);
    const { row, column, rows, columns } = (keepsSize ? found : clipped(this.book, found)).area;
    const range = {
      startRow: row,
      startColumn: column,
      endRow: row + rows - 1,
      endColumn: column + columns - 1,
    };
    const sheetId = String(this.book.sheets.indexOf(found.sheet));
    return new RangeReferenceObject(range, sheetId, UNIT) as unknown as BaseValueObject;
  }

  private reached(found: Outcome | BookRange): BaseValueObject {
    if (isRange(found)) this.evaluation.reached.push(found);
    return this.write(found);
  }

  private input({ expression, keepsSize }: Input): BaseValueObject {
    const { evaluation } = this;
    const found =
      expression.kind === "call"
        ? evaluation.ask(expression, () => evaluation.value(expression))
        : evaluation.direct(expression);
    return this.write(found === undefined ? AWAITED : found, keepsSize);
  }

  /** A call whose arguments hold variables of LET or LAMBDA. */
  private call(at: number, given: readonly BaseValueObject[]): BaseValueObject {
    const { evaluation } = this;
    const { name } = this.inputs[at].expression as Expression & { kind: "call" };
    const args = given.map((one) => this.cells(one));
    const key = JSON.stringify([name, args]);
    const answer = key.includes(JSON.stringify(AWAITED))
      ? undefined
      : evaluation.ask(key, () => evaluation.call(name, args));
    return toUniver(answer ?? AWAITED);
  }

  private range(from: Outcome | BookRange, to: Outcome | BookRange): BaseValueObject {
    if (isRange(from) && isRange(to) && from.sheet === to.sheet) {
      return this.reached({ sheet: from.sheet, area: enclosing(from.area, to.area) });
    }
    const error = [from, to].find((end) => !isRange(end) && isError(end));
    if (error) return this.write(error);
    throw new CannotCompute("The formula engine cannot find the ends of its range.");
  }

  private single(found: Outcome | BookRange): BaseValueObject {
    return this.write(isRange(found) ? this.evaluation.inLine(found) : asRows(found)[0][0]);
  }

  /** Univer's own would not know the workbook's names and tables. */
  private indirect(args: readonly Outcome[]): BaseValueObject {
    const [texts, [inA1] = [true]] = args.map((one) => asRows(one).flat());
    if (texts.length > 1 || !inA1) {
      throw new CannotCompute("INDIRECT is computed only for one address in A1 style.");
    }
    if (isError(texts[0])) return toUniver(texts[0]);
    const written = tryFormula(String(texts[0]));
    const meant = written && new Resolver(this.evaluation.home).resolve(written);
    const found = meant && this.evaluation.direct(meant);
    if (found === undefined || !isRange(found)) return toUniver({ code: "#REF!" });
    this.evaluation.reached.push(...precedentsOf(this.book, meant!));
    return this.write(found);
  }
}
