const WHOLE_TABLE = /\[#All\]$/i;

/** What a defined name or a table stands for, such as `Model!$A$4:$D$7`. */
export async function definitionIn(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  name: string,
): Promise<string | undefined> {
  const { workbook } = context;
  const bare = name.replace(WHOLE_TABLE, "");
  // A sheet's own name hides the workbook's.
  const items = [sheet.names, workbook.names].map((names) =>
    names.getItemOrNullObject(bare).load("formula"),
  );
  const table = workbook.tables.getItemOrNullObject(bare).load("name");
  await context.sync();
  const item = items.find(({ isNullObject }) => !isNullObject);
  if (item) return String(item.formula).replace(/^=/, "");
  if (table.isNullObject) return undefined;
  const range = (bare === name ? table.getDataBodyRange() : table.getRange()).load("address");
  await context.sync();
  return range.address;
}
