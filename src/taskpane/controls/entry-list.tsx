import { Button } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { useLayout } from "../styles";
import { Disclosure } from "./disclosure";
import { Icon } from "./icon";
import { Section } from "./section";

export interface ListEntry {
  readonly title: string;
  readonly caption?: string;
  /** The labels of its fields that are at fault. */
  readonly faults?: readonly string[];
  readonly body: ReactNode;
  /** Absent if it must stay. */
  remove?(): void;
}

interface EntryListProps {
  readonly title: string;
  /** As in "Add entity". */
  readonly noun: string;
  readonly entries: readonly ListEntry[];
  /** Stands in for an empty list. */
  readonly empty?: string;
  /** Appends an entry. Absent if there can be no more. */
  add?(): void;
}

/** The rows of a table, each of which opens to its fields. A new one opens in sight. */
export function EntryList({ title, noun, entries, empty, add }: EntryListProps): ReactElement {
  const [layout, button] = [useLayout(), useRef<HTMLButtonElement>(null)];
  const [added, setAdded] = useState<number>();
  // An entry is known by its position, so all close when a removal changes the positions.
  const [removals, setRemovals] = useState(0);
  const append = (): void => {
    setAdded(entries.length);
    add?.();
  };
  const removing = (remove: () => void) => (): void => {
    setAdded(undefined);
    setRemovals(removals + 1);
    remove();
    button.current?.focus();
  };
  return (
    <Section
      title={title}
      action={
        <Button
          ref={button}
          size="small"
          disabled={!add}
          icon={<Icon name="add" size={14} />}
          onClick={append}
        >
          Add {noun}
        </Button>
      }
    >
      <div>
        {entries.length === 0 && <p className={layout.hint}>{empty}</p>}
        {entries.map(({ body, remove, ...summary }, at) => (
          <Disclosure key={`${at} after ${removals}`} {...summary} isNew={at === added}>
            {body}
            {remove && (
              <div>
                <Button size="small" onClick={removing(remove)}>
                  Remove {noun}
                </Button>
              </div>
            )}
          </Disclosure>
        ))}
      </div>
    </Section>
  );
}
