import { badInput, type Failure } from "../core/failure";
import { browserEngine } from "../engine/browser";
import { asFailure } from "../functions/evaluate";
import { invokeTyped } from "../functions/invoke";
import { type ExcelCells, excelCells } from "./formatted-numbers";
import { cacheOnly } from "./preview";
import { recentErrors } from "./recent-errors";

/** One reason serves all, since making an exception for each of a flood of cancellations is slow. */
const ABORTED = badInput("The call was aborted by Excel.");

/** `CustomFunctions.Error` exists only some time after the page has loaded. */
function cellError({ code, message }: Failure): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

/**
 * Answers one call from Excel, which appends the invocation to the arguments. Excel keeps a
 * release's metadata for up to a day, so the invocation may stand where a newer parameter does.
 * A repeating parameter, at `repeatsAt`, arrives as a list of ranges.
 */
export async function answer(
  name: string,
  received: ArrayLike<unknown>,
  repeatsAt: number = Infinity,
): Promise<ExcelCells> {
  const args = Array.from(received);
  const invocation = args.pop() as CustomFunctions.CancelableInvocation;
  const cancellation = new AbortController();
  invocation.onCanceled = () => cancellation.abort(ABORTED);
  const spread = args.flatMap((value, at) => (at === repeatsAt ? (value ?? []) : [value]));
  const isPreview = Boolean(invocation.isInValuePreview);
  const engine = isPreview ? cacheOnly(browserEngine()) : browserEngine();
  try {
    return excelCells(await invokeTyped(engine, name, spread, cancellation.signal));
  } catch (error) {
    const failure = asFailure(error, name);
    if (!isPreview && failure !== ABORTED) recentErrors.record(name, invocation.address, failure);
    throw cellError(failure);
  }
}
