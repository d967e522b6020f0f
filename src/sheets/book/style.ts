export const SIDES = ["left", "right", "top", "bottom"] as const;

/** As a file names them. */
export const LINE_STYLES = [
  "none",
  "thin",
  "hair",
  "dotted",
  "dashed",
  "dashDot",
  "dashDotDot",
  "double",
  "medium",
  "mediumDashed",
  "mediumDashDot",
  "mediumDashDotDot",
  "slantDashDot",
  "thick",
] as const;

export interface Border {
  readonly line: (typeof LINE_STYLES)[number];
  readonly color?: string;
}

/** How a cell looks. Colours are written `#RRGGBB`. */
export interface CellStyle {
  /** An Excel number format; General if absent. */
  readonly format?: string;
  readonly font?: string;
  /** In points. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly align?: "left" | "center" | "right";
  readonly vertical?: "top" | "center" | "bottom";
  readonly wraps?: boolean;
  readonly borders?: Partial<Record<(typeof SIDES)[number], Border>>;
}

export const USUAL_FONT = { font: "Calibri", size: 11 } as const;

/** The distinct styles of a workbook's cells, collected as they are met. */
export class StyleList {
  readonly styles: CellStyle[] = [{}];
  private readonly positions = new Map([["{}", 0]]);

  positionOf(style: CellStyle): number {
    const key = JSON.stringify(style);
    if (!this.positions.has(key)) this.positions.set(key, this.styles.push(style) - 1);
    return this.positions.get(key)!;
  }
}
