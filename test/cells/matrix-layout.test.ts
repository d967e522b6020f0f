import { locateMatrix } from "../../src/cells/matrix-layout";

const locate = (cells) => locateMatrix({ name: "correlation", cells });

test("leaves out a closing total, unless a column has that name too", () => {
  const withThird = (heading) => [
    [null, "A", "B", heading],
    ["A", 1, 0.5, heading && 0.2],
    ["B", 0.5, 1, heading && 0.2],
    ["Total", 0.2, 0.2, heading && 1],
  ];
  expect(locate(withThird(null)).labels).toEqual(["A", "B"]);
  expect(locate(withThird("Total")).labels).toEqual(["A", "B", "Total"]);
});

test("matches rows by labels that stand to the right", () => {
  const cells = [
    ["B", "A", null],
    [0.5, 1, "A"],
    [1, 0.5, "B"],
  ];
  expect(locate(cells)).toEqual({ rows: [1, 2], columns: [1, 0], labels: ["A", "B"] });
});
