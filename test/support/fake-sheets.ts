/**
 * Runs in the page, and gives the fake Excel sheets to read and write, below office.js. It keeps
 * what is entered and computes nothing, so a formula's value is 0. Its decimal mark is a comma.
 */
export function installSheets() {
  const [QUERY, SET_PROPERTY, CHANGED_EVENT] = [2, 4, 10];
  const sheets = new Map([["Sheet1", []]]);
  const isFormula = (entry) => typeof entry === "string" && entry.startsWith("=");
  const unquoted = (entry) => (typeof entry === "string" ? entry.replace(/^'/, "") : entry);
  /** What the pane has asked for, in order, with how often the settings had been saved by then. */
  const writes = [];

  const range = (name, row, column, rows, columns) => {
    const cells = sheets.get(name);
    const over = (pick) =>
      Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => pick(cells[row + r]?.[column + c] ?? "")),
      );
    return {
      Worksheet: () => sheet(name),
      load: () => ({
        ...{ RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns },
        Values: over((entry) => (isFormula(entry) ? 0 : unquoted(entry))),
        Formulas: over(unquoted),
        HasSpill: false,
      }),
      enter(entries) {
        writes.push({ sheet: name, saves: window.fakeExcel.saves });
        entries.forEach((line, r) =>
          line.forEach((entry, c) => ((cells[row + r] ??= [])[column + c] = entry)),
        );
      },
    };
  };
  const sheet = (name) => ({
    load: () => ({ Id: name, Name: name }),
    GetRangeByIndexes: (...bounds) => range(name, ...bounds),
    GetUsedRangeOrNullObject: () => range(name, 0, 0, sheets.get(name).length || 1, 12),
  });
  const workbook = {
    Application: () => ({ load: () => ({ DecimalSeparator: "," }) }),
    GetSelectedRange: () => range("Sheet1", 0, 0, 1, 1),
    Worksheets: () => ({
      load: () => ({ _Items: [...sheets.keys()].map((name) => sheet(name).load()) }),
      GetItem: sheet,
      Add: (name) => (sheets.has(name) || sheets.set(name, []), sheet(name)),
    }),
  };

  Object.assign(window, {
    fakeSheets: {
      writes,
      cell: (name, row, column) => sheets.get(name)[row][column],
      /** As the user's own edit: it is entered, and the event follows. */
      type(name, row, column, entry) {
        sheets.get(name)[row][column] = entry;
        const event = { worksheetId: name, address: "A1", changeType: "RangeEdited" };
        window.fakeExcel.raise(CHANGED_EVENT, event);
      },
      answer({ Actions, ObjectPaths }) {
        const resolve = (id) => {
          const { Name, ParentObjectPathId: parent, ArgumentInfo } = ObjectPaths[id];
          if (!parent) return workbook;
          return resolve(parent)?.[Name || "GetItem"]?.(...(ArgumentInfo?.Arguments ?? []));
        };
        return Actions.flatMap(({ Id, ActionType, Name, ObjectPathId, ArgumentInfo }) => {
          const target = ObjectPaths[ObjectPathId] && resolve(ObjectPathId);
          if (ActionType === SET_PROPERTY && Name === "Formulas")
            target.enter(ArgumentInfo.Arguments[0]);
          return ActionType === QUERY && target?.load
            ? [{ ActionId: Id, Value: target.load() }]
            : [];
        });
      },
    },
  });
}
