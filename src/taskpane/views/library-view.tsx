import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement, useState } from "react";
import { EXAMPLES } from "../../examples";
import type { Example } from "../../sheets/sheet";
import { CATALOGUE } from "../../functions/catalogue";
import { fieldHelp, type Declaration } from "../../functions/declaration";
import { Disclosure } from "../controls/disclosure";
import { TextField } from "../controls/fields";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import { usePane } from "../pane-context";
import { writeNewSheet } from "../sheet/placing";
import { useLayout } from "../styles";

const useStyles = makeStyles({
  example: { padding: "8px 0", gap: "6px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  insert: { flex: "none" },
  usage: {
    padding: "6px 8px",
    backgroundColor: tokens.colorNeutralBackground3,
    borderRadius: tokens.borderRadiusMedium,
  },
  heading: { margin: 0, fontSize: tokens.fontSizeBase200, fontWeight: tokens.fontWeightSemibold },
  terms: { margin: 0, "& dt": { marginTop: "4px", color: tokens.colorBrandForeground2 } },
});

function wordsIn(query: string): string[] {
  return query
    .toLowerCase()
    .replace(/=?conglo\.|\(/g, " ")
    .split(/\s+/)
    .filter(Boolean);
}

/** Those that mention every word of the query; the ones whose name does come first. */
function matching<Item extends { name: string }>(
  items: readonly Item[],
  query: string,
  textOf: (item: Item) => string,
): Item[] {
  const words = wordsIn(query);
  const mentions = (text: string): boolean =>
    words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ name }: Item): number =>
    name.toLowerCase() === words.join(" ") ? 0 : mentions(name) ? 1 : 2;
  return items
    .filter((item) => mentions(`${item.name} ${textOf(item)}`))
    .sort((a, b) => rank(a) - rank(b));
}

function functionText({
  topic,
  summary,
  details = [],
  parameters,
  fields = {},
  furtherFields = {},
}: Declaration): string {
  return [
    topic,
    summary,
    ...details,
    ...parameters.map(({ name }) => name),
    ...Object.keys({ ...fields, ...furtherFields }),
  ].join(" ");
}

/** Text in which backticks mark code. */
function Prose({ text }: { text: string }): ReactElement {
  return <>{text.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</>;
}

function Terms({
  title,
  terms,
}: {
  title: string;
  terms: readonly (readonly string[])[];
}): ReactElement | null {
  const [styles, layout] = [useStyles(), useLayout()];
  if (terms.length === 0) return null;
  return (
    <div>
      <h3 className={styles.heading}>{title}</h3>
      <dl className={styles.terms}>
        {terms.map(([term, meaning]) => (
          <Fragment key={term}>
            <dt className={layout.code}>{term}</dt>
            <dd className={layout.hint}>
              <Prose text={meaning} />
            </dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

function FunctionEntry({
  declaration,
  open,
}: {
  declaration: Declaration;
  open: boolean;
}): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { name, summary, details = [], parameters, options = {} } = declaration;
  const terms = parameters.map((one) => [
    one.repeating ? `${one.name}…` : one.optional ? `[${one.name}]` : one.name,
    one.description,
  ]);
  return (
    <Disclosure title={name} caption={summary} startsOpen={open}>
      <code className={mergeClasses(layout.code, styles.usage)}>
        =CONGLO.{name}({terms.map(([term]) => term).join(", ")})
      </code>
      {details.map((text) => (
        <p key={text} className={layout.hint}>
          <Prose text={text} />
        </p>
      ))}
      <Terms title="Arguments" terms={terms} />
      <Terms title="Fields" terms={fieldHelp(declaration)} />
      <Terms title="Further options" terms={Object.entries(options)} />
    </Disclosure>
  );
}

function ExampleEntry({ example }: { example: Example }): ReactElement {
  const [styles, layout, { workbook }, actions] = [
    useStyles(),
    useLayout(),
    usePane(),
    useActions(),
  ];
  const insert = actions.on(
    async () => `Inserted as the sheet ${await writeNewSheet(workbook, example.name, example)}.`,
  );
  return (
    <li className={mergeClasses(layout.stack, styles.example)}>
      <div className={layout.spread}>
        <div>
          {example.name}
          <p className={layout.hint}>{example.summary}</p>
        </div>
        <Button
          size="small"
          className={styles.insert}
          aria-label={`Insert ${example.name}`}
          onClick={insert}
        >
          Insert
        </Button>
      </div>
      {actions.notice}
    </li>
  );
}

export function LibraryView(): ReactElement {
  const layout = useLayout();
  const [query, setQuery] = useState("");
  const examples = matching(EXAMPLES, query, ({ title, summary }) => `${title} ${summary}`);
  const functions = matching(CATALOGUE, query, functionText);
  const isMeant = ({ name }: Declaration): boolean =>
    functions.length === 1 || name.toLowerCase() === wordsIn(query).join(" ");
  const topics = [...new Set(functions.map(({ topic }) => topic))];
  return (
    <>
      <TextField
        label="Search examples and functions"
        placeholder="RDE, tail, Solvency II…"
        value={query}
        onChange={setQuery}
      />
      {examples.length + functions.length === 0 && (
        <p role="status" className={layout.hint}>
          Nothing matches. Try fewer words.
        </p>
      )}
      <div className={layout.columns}>
        {examples.length > 0 && (
          <Section title="Examples" hint="Each goes on a new sheet.">
            <ul className={layout.list}>
              {examples.map((example) => (
                <ExampleEntry key={example.name} example={example} />
              ))}
            </ul>
          </Section>
        )}
        <div className={layout.stack}>
          {topics.map((topic) => (
            <Section key={topic} title={`Functions: ${topic.toLowerCase()}`}>
              <div>
                {functions
                  .filter((one) => one.topic === topic)
                  .map((declaration) => (
                    <FunctionEntry
                      key={`${declaration.name} ${isMeant(declaration)}`}
                      declaration={declaration}
                      open={isMeant(declaration)}
                    />
                  ))}
              </div>
            </Section>
          ))}
        </div>
      </div>
    </>
  );
}
