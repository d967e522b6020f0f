/** The only two errors for which Excel shows a message. */
export type FailureCode = "#VALUE!" | "#N/A";

/** A failure whose message is written for the user: it names the cause and what is allowed. */
export class Failure extends Error {
  override readonly name = "CongloError";

  constructor(
    readonly code: FailureCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** An exception that no input should cause. `cause` keeps it, with its stack. */
export class Bug extends Failure {
  constructor(functionName: string, cause: unknown) {
    const detail = cause instanceof Error ? `${cause.name}: ${cause.message}` : String(cause);
    super(
      "#VALUE!",
      `This is a bug in Conglo, not a fault in your input. Please report it with the formula. ${functionName} met ${detail}`,
      { cause },
    );
  }
}

/** A request that would take absurdly long. It fails a whole table, not one of its cells. */
export class TooMuchWork extends Failure {
  constructor(message: string) {
    super("#VALUE!", message);
  }
}

export function badInput(message: string): Failure {
  return new Failure("#VALUE!", message);
}

export function noSolution(message: string): Failure {
  return new Failure("#N/A", message);
}
