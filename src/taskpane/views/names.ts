/** The views, with the labels of their tabs. */
export const VIEWS = {
  start: "Start",
  group: "Group",
  copula: "Copula",
  risks: "Risks",
  data: "Data",
  whatIf: "What if",
  library: "Library",
  engine: "Engine",
} as const;

export type ViewName = keyof typeof VIEWS;

/** The view of that name; the first for a name that this version does not know. */
export function viewNamed(name: string): ViewName {
  return Object.keys(VIEWS).includes(name) ? (name as ViewName) : "start";
}
