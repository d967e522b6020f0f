import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Icon } from "./icon";

const useStyles = makeStyles({
  box: {
    display: "flex",
    alignItems: "flex-start",
    justifyContent: "space-between",
    gap: "6px",
    padding: "6px 8px",
    borderLeft: "3px solid",
    borderRadius: tokens.borderRadiusMedium,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
    "& .fui-Link": { fontSize: "inherit" },
  },
  body: { alignSelf: "center", maxHeight: "40vh", minWidth: 0, overflowY: "auto" },
  error: {
    backgroundColor: tokens.colorStatusDangerBackground1,
    borderLeftColor: tokens.colorStatusDangerBorder2,
  },
  warning: {
    backgroundColor: tokens.colorStatusWarningBackground1,
    borderLeftColor: tokens.colorStatusWarningBorder2,
  },
  success: {
    backgroundColor: tokens.colorStatusSuccessBackground1,
    borderLeftColor: tokens.colorStatusSuccessBorder2,
  },
  info: {
    backgroundColor: tokens.colorBrandBackground2,
    borderLeftColor: tokens.colorBrandStroke1,
  },
});

export type Intent = "error" | "warning" | "success" | "info";

interface NoticeProps {
  readonly intent: Intent;
  readonly children: ReactNode;
  readonly onDismiss?: () => void;
}

export function Notice({ intent, children, onDismiss }: NoticeProps): ReactElement {
  const styles = useStyles();
  return (
    <div
      role={intent === "error" ? "alert" : "status"}
      className={mergeClasses(styles.box, styles[intent])}
    >
      <div className={styles.body}>{children}</div>
      {onDismiss && (
        <Button
          size="small"
          appearance="transparent"
          aria-label="Dismiss"
          icon={<Icon name="close" size={14} />}
          onClick={onDismiss}
        />
      )}
    </div>
  );
}
