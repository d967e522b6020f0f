import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useId, useRef } from "react";
import type { Question } from "../pane-context";
import { useLayout } from "../styles";

const MAX_DETAILS = 6;

const useStyles = makeStyles({
  dialog: {
    boxSizing: "border-box",
    width: "min(380px, calc(100vw - 24px))",
    maxWidth: "none",
    margin: "auto",
    padding: "16px",
    color: tokens.colorNeutralForeground1,
    backgroundColor: tokens.colorNeutralBackground1,
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusXLarge,
    boxShadow: tokens.shadow64,
    "::backdrop": { backgroundColor: "rgba(0, 0, 0, 0.4)" },
  },
  title: { margin: 0, fontSize: tokens.fontSizeBase400, fontWeight: tokens.fontWeightSemibold },
  buttons: { gap: "6px" },
});

interface QuestionDialogProps {
  readonly question: Question;
  onAnswer(choice: string | undefined): void;
}

/** Office.js disables `confirm`, so the pane asks for itself. */
export function QuestionDialog({ question, onAnswer }: QuestionDialogProps): ReactElement {
  const [styles, layout, id] = [useStyles(), useLayout(), useId()];
  const { title, text, details = [], choices, risky } = question;
  const dialog = useRef<HTMLDialogElement>(null);
  const cancel = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    if (risky) cancel.current?.focus();
  }, [risky]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      className={styles.dialog}
      onClose={({ currentTarget }) => onAnswer(currentTarget.returnValue || undefined)}
    >
      <div className={layout.stack}>
        <h2 id={id} className={styles.title}>
          {title}
        </h2>
        <p className={layout.text}>{text}</p>
        {details.length > 0 && (
          <ul className={mergeClasses(layout.list, layout.hint)}>
            {details.slice(0, MAX_DETAILS).map((detail, at) => (
              <li key={at}>{detail}</li>
            ))}
            {details.length > MAX_DETAILS && <li>and {details.length - MAX_DETAILS} more</li>}
          </ul>
        )}
        <div className={mergeClasses(layout.stack, styles.buttons)}>
          {choices.map((choice, at) => (
            <Button
              key={choice}
              appearance={at === 0 ? "primary" : "secondary"}
              onClick={() => dialog.current?.close(choice)}
            >
              {choice}
            </Button>
          ))}
          <Button ref={cancel} onClick={() => dialog.current?.close()}>
            Cancel
          </Button>
        </div>
      </div>
    </dialog>
  );
}
