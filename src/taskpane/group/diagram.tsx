import { tokens } from "@fluentui/react-components";
import { type ReactElement, useId } from "react";
import { type Entity, ownFunds, type Transfer, type TransferType } from "../../core/group/group";
import { COLOURS, Legend, useWidth } from "../charts/chart";
import { plain, shortened } from "../format";
import type { Structure } from "./papers/preview";

const BOX_HEIGHT = 36;
const ROW = 44;
const INDENT = 18;
const LETTER_WIDTH = 6.8;

const TRANSFER_COLOURS: Readonly<Record<TransferType, string>> = {
  "stop loss": COLOURS.main,
  guarantee: COLOURS.third,
  "quota share": COLOURS.second,
};

/** Each entity followed by those that it owns, as in an outline, which suits a narrow pane. */
function outline(
  entities: readonly Entity[],
  parent = -1,
  depth = 0,
): { at: number; depth: number }[] {
  return entities.flatMap((entity, at) =>
    entity.parent === parent ? [{ at, depth }, ...outline(entities, at, depth + 1)] : [],
  );
}

function described({ entities, transfers }: Structure): string {
  const name = (at: number): string => entities[at].name;
  const owned = entities.filter(({ parent }) => parent >= 0);
  return [
    "Group structure",
    ...owned.map((entity) => `${name(entity.parent)} owns ${entity.name}`),
    ...transfers.map(({ type, from, to }) => `A ${type} runs from ${name(from)} to ${name(to)}`),
  ].join(". ");
}

/** Ownership down the left, and each transfer as an arrow down the right. */
export function Diagram({ structure }: { structure: Structure }): ReactElement {
  const { entities, transfers } = structure;
  const [[box, width], id] = [useWidth(), useId()];
  const rows = outline(entities);
  const rowOf = (at: number): number => rows.findIndex((row) => row.at === at);
  const indent = Math.min(INDENT, 72 / Math.max(1, ...rows.map(({ depth }) => depth)));
  const left = (at: number): number => 1 + indent * rows[rowOf(at)].depth;
  const middle = (at: number): number => 1 + ROW * rowOf(at) + BOX_HEIGHT / 2;
  const lane = Math.min(14, 70 / Math.max(1, transfers.length));
  const right = width - (transfers.length > 0 ? 14 + lane * transfers.length : 1);
  const span = ({ from, to }: Transfer): number => rowOf(to) - rowOf(from);
  const arrows = [...transfers].sort((a, b) => span(a) - span(b));
  // Arrows that meet one box are spread along its edge, the outer ones further out.
  const endAt = (at: number, arrow: Transfer): number => {
    const meeting = arrows.filter(({ from, to }) => from === at || to === at);
    const offset = (meeting.indexOf(arrow) + 1) / (meeting.length + 1) - 0.5;
    return middle(at) + BOX_HEIGHT * (arrow.from === at ? -offset : offset);
  };
  const types = [...new Set(transfers.map(({ type }) => type))];

  return (
    <div ref={box}>
      {width > 0 && (
        <svg
          role="img"
          aria-label={described(structure)}
          width={width}
          height={ROW * rows.length - 6}
          style={{ display: "block" }}
        >
          {types.map((type, at) => (
            <marker
              key={type}
              id={`${id}${at}`}
              viewBox="0 0 8 8"
              refX={8}
              refY={4}
              markerWidth={5}
              markerHeight={5}
              orient="auto"
            >
              <path d="M0 0 8 4 0 8z" fill={TRANSFER_COLOURS[type]} />
            </marker>
          ))}
          {entities.map(({ name, parent, sheet }, at) => (
            <g key={at}>
              <title>{name}</title>
              {parent >= 0 && (
                <path
                  d={`M${left(parent) + indent / 2} ${middle(parent) + BOX_HEIGHT / 2}V${middle(at)}H${left(at)}`}
                  fill="none"
                  stroke={COLOURS.quiet}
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
                own funds {plain(ownFunds(sheet))}
              </text>
            </g>
          ))}
          {arrows.map((arrow, at) => (
            <path
              key={at}
              d={`M${right} ${endAt(arrow.from, arrow)}h${10 + lane * (at + 1)}V${endAt(arrow.to, arrow)}H${right + 1}`}
              fill="none"
              stroke={TRANSFER_COLOURS[arrow.type]}
              strokeWidth={1.5}
              strokeLinejoin="round"
              markerEnd={`url(#${id}${types.indexOf(arrow.type)})`}
            />
          ))}
        </svg>
      )}
      <Legend
        entries={[
          ["ownership", COLOURS.quiet],
          ...types.map((type) => [type, TRANSFER_COLOURS[type]] as const),
        ]}
      />
    </div>
  );
}
