import { Area } from "../../src/sheets/area";
import { withInputs } from "../../src/taskpane/linked/followers";

test("an argument that was left out is added, and a call about something else stays", () => {
  const calls = [undefined, new Map([["options", 3]])];
  const follower = { sheet: "S", area: Area.parse("A1"), calls };
  expect(
    withInputs("=CONGLO.AGGREGATE(F1:I3) - 2*CONGLO.AGGREGATE(A1:D3)", follower, [
      ["options", "K1:L2"],
    ]),
  ).toBe('=CONGLO.AGGREGATE(F1:I3) - 2*CONGLO.AGGREGATE(A1:D3,"","",K1:L2)');
});
