/** Things that depend on each other in a circle, or one thing that is in no circle. */
export interface Step<Item> {
  readonly items: readonly Item[];
  readonly isCircle: boolean;
}

interface Visit<Item> {
  readonly item: Item;
  readonly needs: readonly Item[];
  readonly number: number;
  /** The lowest number that it leads back to. */
  lowest: number;
  next: number;
  level: number;
  isDone: boolean;
}

/**
 * Sorts items into levels, each of which needs only earlier ones. This is Tarjan's search for
 * strongly connected components, without recursion, since a column of formulas is a deep chain.
 */
export function inLevels<Item>(
  items: Iterable<Item>,
  needsOf: (item: Item) => readonly Item[],
): Step<Item>[][] {
  const levels: Step<Item>[][] = [];
  const visits = new Map<Item, Visit<Item>>();
  const open: Visit<Item>[] = [];
  const path: Visit<Item>[] = [];
  const enter = (item: Item): void => {
    const number = visits.size;
    const needs = needsOf(item);
    const visit = { item, needs, number, lowest: number, next: 0, level: 0, isDone: false };
    visits.set(item, visit);
    open.push(visit);
    path.push(visit);
  };

  for (const start of items) {
    if (!visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.next < visit.needs.length) {
        const needed = visits.get(visit.needs[visit.next]);
        if (!needed) enter(visit.needs[visit.next]);
        else if (needed.isDone) visit.level = Math.max(visit.level, needed.level + 1);
        else visit.lowest = Math.min(visit.lowest, needed.lowest);
        if (needed) visit.next++;
        continue;
      }
      path.pop();
      if (visit.lowest < visit.number) continue;
      const members = open.splice(open.lastIndexOf(visit));
      const level = members.reduce((highest, one) => Math.max(highest, one.level), 0);
      for (const member of members) Object.assign(member, { level, isDone: true });
      const isCircle = members.length > 1 || visit.needs.includes(visit.item);
      (levels[level] ??= []).push({ items: members.map(({ item }) => item), isCircle });
    }
  }
  return levels;
}
