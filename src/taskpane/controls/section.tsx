import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useId } from "react";
import { useLayout } from "../styles";

const useStyles = makeStyles({
  card: {
    padding: "12px",
    gap: "10px",
    backgroundColor: tokens.colorNeutralBackground1,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusXLarge,
  },
  head: { display: "flex", flexDirection: "column", gap: "2px" },
  title: { margin: 0, fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
});

interface SectionProps {
  readonly title: string;
  readonly hint?: string;
  /** Shown at the right of the title. */
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function Section({ title, hint, action, children }: SectionProps): ReactElement {
  const [styles, layout, id] = [useStyles(), useLayout(), useId()];
  return (
    <section aria-labelledby={id} className={mergeClasses(layout.stack, styles.card)}>
      <div className={styles.head}>
        <div className={layout.spread}>
          <h2 id={id} className={styles.title}>
            {title}
          </h2>
          {action}
        </div>
        {hint && <p className={layout.hint}>{hint}</p>}
      </div>
      {children}
    </section>
  );
}
