import type { ReactElement } from "react";
import { PapersGroup } from "./papers/papers-group";

export function GroupView(): ReactElement {
  return <PapersGroup />;
}
