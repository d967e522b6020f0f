import { tokens } from "@fluentui/react-components";
import { type ReactElement, useId, useRef } from "react";
import type { ContractType } from "../../core/own-group/group";
import { COLOURS, Legend, seriesColour, useWidth } from "../charts/chart";
import { PictureButtons } from "../charts/picture-buttons";
import { amount, level, plain, shortened } from "../format";
import type { Structure } from "./structure";

const BOX_HEIGHT = 38;
const ROW = 48;
const INDENT = 22;
const LETTER_WIDTH = 6.8;
const WIDEST = 420;

/** Reinsurance is drawn solid and support dashed, so that a print without colour tells them apart. */
const STROKES: Readonly<Record<ContractType | "ownership", { colour: string; dash?: string }>> = {
  ownership: { colour: COLOURS.quiet },
  "excess of loss": { colour: seriesColour(3) },
  "quota share": { colour: COLOURS.second },
  "stop loss": { colour: COLOURS.main, dash: "5 2" },
  guarantee: { colour: COLOURS.third, dash: "2 2" },
};

type Arrow = Structure["transfers"][number];

/** Each entity followed by those that it owns, as in an outline, which suits a narrow pane. */
function outline({ entities }: Structure, parent = -1, depth = 0): { at: number; depth: number }[] {
  return entities.flatMap((entity, at) =>
    entity.parent === parent
      ? [{ at, depth }, ...outline({ entities, transfers: [] }, at, depth + 1)]
      : [],
  );
}

function arrowText({ entities }: Structure, { name, type, from, to }: Arrow): string {
  const text = `${entities[from].name} covers ${entities[to].name} by ${type}`;
  return name && name !== entities[to].name ? `${text} (${name})` : text;
}

function described(structure: Structure): string {
  const { entities, transfers } = structure;
  const owned = entities.filter(({ parent }) => parent >= 0);
  return [
    "Group structure",
    ...owned.map(
      (one) => `${entities[one.parent].name} owns ${level(one.ownership)} of ${one.name}`,
    ),
    ...transfers.map((arrow) => arrowText(structure, arrow)),
  ].join(". ");
}

/** For each span of rows, the innermost lane in which it meets no other. Short ones go inside. */
function lanesOf(spans: readonly (readonly [number, number])[]): number[] {
  const lanes: number[] = [];
  const length = (at: number): number => spans[at][1] - spans[at][0];
  for (const at of [...spans.keys()].sort((a, b) => length(a) - length(b))) {
    const [top, bottom] = spans[at];
    const taken = lanes.filter((_, other) => spans[other][0] <= bottom && top <= spans[other][1]);
    lanes[at] = 0;
    while (taken.includes(lanes[at])) lanes[at]++;
  }
  return lanes;
}

/** Ownership as arrows down the left, and each contract as one on the right, from payer to payee. */
export function Diagram({ structure }: { structure: Structure }): ReactElement {
  const { entities, transfers } = structure;
  const [[box, room], id, svg] = [useWidth(), useId(), useRef<SVGSVGElement>(null)];
  const width = Math.min(room, WIDEST);
  const rows = outline(structure);
  const rowOf = (at: number): number => rows.findIndex((row) => row.at === at);
  const indent = Math.min(INDENT, 80 / Math.max(1, ...rows.map(({ depth }) => depth)));
  const left = (at: number): number => 1 + indent * rows[rowOf(at)].depth;
  const middle = (at: number): number => 1 + ROW * rowOf(at) + BOX_HEIGHT / 2;
  const lanes = lanesOf(
    transfers.map(({ from, to }) => [
      Math.min(rowOf(from), rowOf(to)),
      Math.max(rowOf(from), rowOf(to)),
    ]),
  );
  const laneCount = Math.max(-1, ...lanes) + 1;
  const lane = Math.min(14, (0.3 * width) / Math.max(1, laneCount));
  const right = width - (laneCount > 0 ? 10 + lane * laneCount : 1);
  // Arrows that meet one box are spread along its edge, in the order in which they do not cross.
  const endAt = (at: number, arrow: number): number => {
    const rank = (one: number): number => {
      const { from, to } = transfers[one];
      const isAbove = rowOf(from === at ? to : from) < rowOf(at);
      return isAbove ? lanes[one] : 2 * laneCount - lanes[one];
    };
    const meeting = [...transfers.keys()]
      .filter((one) => transfers[one].from === at || transfers[one].to === at)
      .sort((a, b) => rank(a) - rank(b));
    return middle(at) + BOX_HEIGHT * ((meeting.indexOf(arrow) + 1) / (meeting.length + 1) - 0.5);
  };
  const kinds = ["ownership" as const, ...new Set(transfers.map(({ type }) => type))];
  const marker = (kind: (typeof kinds)[number]): string =>
    `${id.replace(/\W/g, "")}-${kinds.indexOf(kind)}`;
  const line = (kind: (typeof kinds)[number]): object => ({
    fill: "none",
    stroke: STROKES[kind].colour,
    strokeDasharray: STROKES[kind].dash,
    strokeWidth: kind === "ownership" ? 1 : 1.5,
    markerEnd: `url(#${marker(kind)})`,
  });
  const legend = kinds.map((kind) => [kind, STROKES[kind].colour] as const);

  return (
    <div ref={box}>
      {width > 0 && (
        <svg
          ref={svg}
          role="img"
          aria-label={described(structure)}
          width={width}
          height={ROW * rows.length - 8}
          style={{ display: "block", margin: "auto" }}
        >
          {kinds.map((kind) => (
            <marker
              key={kind}
              id={marker(kind)}
              viewBox="0 0 8 8"
              refX={8}
              refY={4}
              markerUnits="userSpaceOnUse"
              markerWidth={7}
              markerHeight={7}
              orient="auto"
            >
              <path d="M0 0 8 4 0 8z" fill={STROKES[kind].colour} />
            </marker>
          ))}
          {entities.map(({ name, parent, ownership, ownFunds }, at) => (
            <g key={at}>
              <title>{name}</title>
              {parent >= 0 && (
                <path
                  d={`M${left(parent) + indent / 3} ${middle(parent) + BOX_HEIGHT / 2}V${middle(at)}H${left(at)}`}
                  {...line("ownership")}
                />
              )}
              <rect
                x={left(at)}
                y={middle(at) - BOX_HEIGHT / 2}
                width={right - left(at)}
                height={BOX_HEIGHT}
                rx={5}
                fill={parent < 0 ? tokens.colorBrandBackground2 : tokens.colorNeutralBackground3}
                stroke={parent < 0 ? tokens.colorBrandStroke2 : tokens.colorNeutralStroke2}
              />
              <text
                x={left(at) + 8}
                y={middle(at) - 2}
                fontSize={12}
                fontWeight={600}
                fill="currentColor"
              >
                {shortened(name, Math.floor((right - left(at) - 16) / LETTER_WIDTH))}
              </text>
              <text
                x={left(at) + 8}
                y={middle(at) + 12}
                fontSize={11}
                fill={tokens.colorNeutralForeground2}
              >
                own funds {(Math.abs(ownFunds) < 1000 ? plain : amount)(ownFunds)}
                {ownership < 1 && ` · ${level(ownership)} held`}
              </text>
            </g>
          ))}
          {transfers.map((arrow, at) => (
            <path
              key={at}
              d={`M${right} ${endAt(arrow.from, at)}h${8 + lane * (lanes[at] + 1)}V${endAt(arrow.to, at)}H${right + 1}`}
              {...line(arrow.type)}
            >
              <title>{arrowText(structure, arrow)}</title>
            </path>
          ))}
        </svg>
      )}
      <Legend entries={legend} />
      <PictureButtons
        title="Ownership and contracts"
        legend={legend}
        drawing={() => svg.current!}
      />
    </div>
  );
}
