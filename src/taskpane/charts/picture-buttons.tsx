import { Button, makeStyles, tokens, webLightTheme } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useActions } from "../controls/use-action";
import { type Key, pictureOf } from "./picture";
import { WAYS_OUT } from "./picture-out";

const useStyles = makeStyles({
  buttons: { display: "flex", justifyContent: "flex-end" },
  button: { minWidth: 0, color: tokens.colorNeutralForeground3 },
});

interface PictureButtonsProps {
  readonly title: string;
  readonly legend?: Key;
  drawing(): Element;
}

/** Copies or saves a chart. It goes on paper, so it takes the light theme whatever the pane's. */
export function PictureButtons({ title, legend, drawing }: PictureButtonsProps): ReactElement {
  const [styles, actions] = [useStyles(), useActions()];
  return (
    <>
      <div role="group" aria-label="Copy or save the chart" className={styles.buttons}>
        {WAYS_OUT.map(({ label, send }) => (
          <Button
            key={label}
            size="small"
            appearance="subtle"
            className={styles.button}
            onClick={actions.on(async () => {
              const parts = { title, drawing: drawing(), legend, theme: webLightTheme };
              return (await send(pictureOf(parts))) ?? undefined;
            })}
          >
            {label}
          </Button>
        ))}
      </div>
      {actions.notice}
    </>
  );
}
