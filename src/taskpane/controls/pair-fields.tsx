import type { ReactNode } from "react";
import type { Pair } from "../copula/model";
import { useLayout } from "../styles";
import { type Choice, ChoiceField } from "./fields";

interface PairFieldsProps {
  readonly names: readonly string[];
  readonly pair: Pair;
  onChange(pair: Pair): void;
}

/** Picks two of three or more variables. Picking the other one's swaps them. */
export function PairFields({ names, pair: [across, up], onChange }: PairFieldsProps): ReactNode {
  const layout = useLayout();
  if (names.length <= 2) return null;
  const choices = names.map((name, at): Choice => [String(at), name]);
  return (
    <div className={layout.fields}>
      <ChoiceField
        label="Across"
        value={String(across)}
        choices={choices}
        onChange={(now) => onChange([+now, +now === up ? across : up])}
      />
      <ChoiceField
        label="Up"
        value={String(up)}
        choices={choices}
        onChange={(now) => onChange([+now === across ? up : across, +now])}
      />
    </div>
  );
}
