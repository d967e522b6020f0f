import { useSite } from "../support/browser";
import { openInFakeExcel } from "../support/fake-excel";

const site = useSite("addin");
const CAPITALS = [
  ["Market", 300],
  ["Life", 400],
];

test.each([
  [{ excelapi: "1.19" }, "Double"],
  [{ excelapi: "1.16", customfunctionsruntime: "1.4" }, "FormattedNumber"],
])(
  "with %j, figures cross office.js with their formats, and come back as numbers",
  async (sets, type) => {
    const excel = await openInFakeExcel(await site.newPage(), { sets });
    const { value: report } = await excel.call("SCR_VC_DETAIL", CAPITALS, [[0]], null);
    expect(report[1].slice(0, 2)).toEqual([
      "Market",
      { type, basicValue: expect.closeTo(180, 9), numberFormat: "#,##0.00" },
    ]);
    expect(report[1][6]).toEqual({
      type,
      basicValue: expect.closeTo(0.36, 12),
      numberFormat: "0.00%",
    });
    const euler = report.slice(1, 3).map((row) => row.slice(0, 2));
    expect((await excel.call("SCR_VC", euler, [[1]])).value[0][0].basicValue).toBeCloseTo(500, 9);
  },
);

test("an Excel without data types gets plain numbers", async () => {
  const excel = await openInFakeExcel(await site.newPage(), { sets: { excelapi: "1.17" } });
  expect(await excel.call("SCR_VC", CAPITALS, [[0]])).toEqual({ value: [[500]] });
});
