import type { Input, Rows } from "../cells/cell";
import { asksFor, asksOnlyForValues, BadAddress, namesLabel, pickFields } from "../cells/field";
import { cellCount } from "../cells/grid";
import { isQuantity, type Report } from "../cells/report";
import { inUnit, isLayout, layOut, RECORD_LABELS, VALUE_COLUMNS } from "../cells/spill";
import { listed, nameKey, positionsOf, suggestion } from "../cells/text";
import type { Answer } from "../cells/typed-result";
import { badInput, Bug, Failure } from "../core/failure";
import { nextTurn } from "../engine/turns";
import type { Call, Declaration, Output, Parameter, CallContext } from "./declaration";
import { signature } from "./signature";

/** One call with its arguments as cells. */
interface Request {
  readonly declaration: Declaration;
  /** In the order of `inputParameters`; repeating ones are spread at the end. */
  readonly args: readonly Rows[];
  readonly fields: Rows;
  /** The fields' standard errors will be read too, so the work for them may not be skipped. */
  readonly withErrors?: boolean;
}

export function findFunction<Entry extends { readonly name: string }>(
  catalogue: readonly Entry[],
  name: string,
): Entry {
  const exact = catalogue.find((entry) => entry.name === name);
  if (exact) return exact;
  const bare = name.replace(/^\s*=?\s*conglo[._]/i, "");
  const names = catalogue.map((entry) => entry.name);
  const [position] = positionsOf(bare, names);
  if (position !== undefined) return catalogue[position];
  throw badInput(
    `function: "${name}" is unknown.${suggestion(bare, names)} The functions are: ${listed(names, names.length)}.`,
  );
}

/** Whether the parameter picks from the result, as opposed to feeding the computation. */
export function isField({ name, optional }: Parameter): boolean {
  return name === "field" && optional === true;
}

export function inputParameters(declaration: Declaration): Parameter[] {
  return declaration.parameters.filter((parameter) => !isField(parameter));
}

/** The parameter that takes the argument at this position. */
export function parameterAt(
  parameters: readonly Parameter[],
  position: number,
): Parameter | undefined {
  const last = parameters.at(-1);
  return parameters[position] ?? (last?.repeating ? last : undefined);
}

export function refuseSurplus(
  name: string,
  parameters: readonly Parameter[],
  args: readonly Rows[],
): void {
  const surplus = args.findIndex((rows, at) => rows.length > 0 && !parameterAt(parameters, at));
  if (surplus < 0) return;
  throw badInput(`Argument ${surplus + 1} is one too many for ${signature(name, parameters)}.`);
}

/** Refuses missing and surplus arguments. */
export function checkArguments(
  name: string,
  parameters: readonly Parameter[],
  args: readonly Rows[],
): void {
  refuseSurplus(name, parameters, args);
  parameters.forEach((one, at) => {
    if (one.optional || one.mayBeBlank || one.repeating || args[at]?.length) return;
    throw badInput(
      `${one.name}: left out or blank, but ${signature(name, parameters)} needs it. ${one.description}`,
    );
  });
}

const LONG_DATA = 5000;

const reservedLabels = new WeakMap<Declaration, ReadonlySet<string>>();

/** The labels that the function's report uses for itself. */
function reservedBy(declaration: Declaration): ReadonlySet<string> {
  let labels = reservedLabels.get(declaration);
  if (!labels) {
    const rows = Object.keys(declaration.fields ?? {}).map((address) => address.split(":")[0]);
    const reports = declaration.parameters.some(isField);
    labels = new Set(reports ? [...VALUE_COLUMNS, ...RECORD_LABELS, ...rows].map(nameKey) : []);
    reservedLabels.set(declaration, labels);
  }
  return labels;
}

function inputsOf(
  { declaration, args, fields }: Request,
  call: Call,
): Parameters<Declaration["compute"]>[0] {
  const { watcher } = call.context;
  const note = (text: string): void => {
    call.note(text);
    watcher?.onNote(text);
  };
  const reserved = reservedBy(declaration);
  const inputs: Record<string, Input | Input[]> = { field: { name: "field", cells: fields, note } };
  inputParameters(declaration).forEach(({ name, repeating }, at) => {
    const onReading = watcher?.onReading.bind(watcher, name);
    const toInput = (cells: Rows = []): Input => ({ name, cells, note, onReading, reserved });
    inputs[name] = repeating ? args.slice(at).map(toInput) : toInput(args[at]);
  });
  return inputs as Record<string, Input>;
}

function isReport(output: Output): output is Report {
  return typeof output === "object" && "rows" in output;
}

function answerOf(
  output: Output,
  notes: readonly string[],
  { declaration, fields }: Request,
): Answer {
  if (isReport(output)) {
    const { method, measure, sampling } = output;
    const record = { method, measure, sampling };
    const extent = asksOnlyForValues({ cells: fields }) ? "values" : "every figure";
    const picked =
      fields.length > 0 ? pickFields(layOut(output, notes, extent), fields) : undefined;
    if (picked !== undefined) return { content: picked, notes, record };
    return { content: layOut(output, notes), notes, record, report: output };
  }
  if (isLayout(output)) return { content: pickFields(output, fields) ?? output, notes };
  const { name, unit = "number" } = declaration;
  const field = fields
    .flat()
    .find(
      (cell) =>
        cell !== null && cell !== 0 && positionsOf(String(cell), ["value", name]).length === 0,
    );
  if (field !== undefined) {
    throw new BadAddress(`field: ${name} gives one number, so leave "${field}" out.`);
  }
  return { content: isQuantity(output) ? output : inUnit(output, unit), notes };
}

/** Any thrown thing as a failure that a cell can show. */
export function asFailure(error: unknown, name: string): Failure {
  return error instanceof Failure ? error : new Bug(name, error);
}

/** Whether converting, hashing and reading these ranges should each have a turn of their own. */
export function areLarge(ranges: readonly Rows[]): boolean {
  return cellCount(ranges) > 50_000;
}

/** Reads, computes and reports. Later equal calls share the result, so never write to it. */
export function evaluate(
  context: CallContext,
  request: Request,
  signal?: AbortSignal,
): Promise<Answer> {
  const { declaration, args, fields } = request;
  const attempt = async (wanted: Rows): Promise<Answer> => {
    if (areLarge(args)) await nextTurn();
    const notes: string[] = [];
    let skipped = false;
    const runner = context.engine.runner(declaration.name, signal, context.repeats);
    const call: Call = {
      get signal() {
        return runner.signal;
      },
      run: runner.run.bind(runner),
      simulate: runner.simulate.bind(runner),
      simulateAll: runner.simulateAll.bind(runner),
      note: (text) => void notes.push(text),
      notes: () => notes,
      wants(rowLabel) {
        const asked = asksFor(wanted, rowLabel);
        skipped ||= !asked;
        return asked;
      },
      asksFor: (label) =>
        namesLabel(fields, label) || (label === "standard error" && !!request.withErrors),
      context,
    };
    const output = await declaration.compute(inputsOf(request, call), call);
    try {
      return answerOf(output, notes, request);
    } catch (error) {
      // Only the full report can list every valid address.
      if (skipped && error instanceof BadAddress) return attempt([]);
      const further = Object.keys(declaration.furtherFields ?? {});
      if (further.length === 0 || !(error instanceof BadAddress)) throw error;
      throw new BadAddress(`${error.message} Further fields: ${listed(further)}.`);
    }
  };
  // A lone 0 may be older Excel's blank, which asks for every row.
  const wanted = fields.every((row) => row.every((field) => field === 0)) ? [] : fields;
  const hasLongData = args.some(({ length }) => length >= LONG_DATA);
  // A grid or a search is cached whole, and its jobs one by one, so its points need not be.
  if (context.repeats > 1) return attempt(wanted);
  if (hasLongData && declaration.cached !== "always") return attempt(wanted);
  return context.engine.remember([declaration.name, args, fields, request.withErrors], () =>
    attempt(wanted),
  );
}
