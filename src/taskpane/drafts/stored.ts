import * as v from "valibot";

/** The first release kept every view's draft under this key. It is read, and never written. */
export const FIRST_RELEASE_KEY = "conglo.draft";

/** What one view keeps between visits. */
export interface DraftKind<Draft> {
  readonly name: string;
  /** Raise it when a stored draft would no longer fit the schema, and convert the older ones. */
  readonly format: number;
  readonly schema: v.GenericSchema<unknown, Draft>;
  readonly fresh: Draft;
  /** Takes this view's part from all that the first release stored. */
  readonly firstRelease?: v.GenericSchema<unknown, Draft>;
}

export function keyOf({ name }: DraftKind<unknown>): string {
  return `${FIRST_RELEASE_KEY}.${name}`;
}

export function storedText<Draft>({ format }: DraftKind<Draft>, draft: Draft, at: number): string {
  return JSON.stringify({ format, savedAt: at, draft });
}

export interface StoredDraft<Draft> {
  readonly draft?: Draft;
  /** Why what is stored cannot be used. It must then not be saved over. */
  readonly fault?: string;
  readonly savedAt?: number;
}

function parse<Draft>(
  text: unknown,
  format: number,
  schema: v.GenericSchema<unknown, StoredDraft<Draft>>,
): StoredDraft<Draft> {
  const damaged = { fault: "This view’s saved draft is damaged." };
  let parsed: unknown;
  try {
    parsed = JSON.parse(String(text));
  } catch {
    return damaged;
  }
  if (v.is(v.object({ format: v.pipe(v.number(), v.minValue(format + 1)) }), parsed)) {
    return { fault: "This view’s saved draft comes from a later version of Conglo." };
  }
  const result = v.safeParse(schema, parsed);
  return result.success ? result.output : damaged;
}

/** The later of the document's draft and this device's; failing both, the first release's. */
export function readDraft<Draft>(
  kind: DraftKind<Draft>,
  texts: { readonly local?: unknown; readonly document?: unknown; readonly firstRelease?: unknown },
): StoredDraft<Draft> {
  const schema = v.object({ savedAt: v.number(), draft: kind.schema });
  const found = [texts.local, texts.document]
    .filter((text) => text != null)
    .map((text) => parse(text, kind.format, schema as v.GenericSchema<unknown, StoredDraft<Draft>>))
    .sort((a, b) => (b.savedAt ?? 0) - (a.savedAt ?? 0));
  if (found.length > 0) return { ...found[0], fault: found.find(({ fault }) => fault)?.fault };
  if (texts.firstRelease == null || !kind.firstRelease) return {};
  const part = v.pipe(
    kind.firstRelease,
    v.transform((draft) => ({ draft })),
  );
  return parse(texts.firstRelease, 1, part);
}
