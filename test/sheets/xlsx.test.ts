import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { readBook } from "../../src/sheets/xlsx/read";
import { MAIN, partsIn, sheetXml, valuesOf, xlsx, zipped } from "../support/xlsx";
import { rerun } from "./rerun";

const sheet = (rows: string) =>
  `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData></worksheet>`;

test("each way of storing a value is read", () => {
  const strings =
    "<si><r><t>a&amp;</t></r><r><t>_x000D_&#x1F600;</t></r><rPh><t>guide</t></rPh></si>";
  const cells = [
    '<c t="s"><v>0</v></c>',
    '<c t="inlineStr"><is><r><t xml:space="preserve">x </t></r><r><t><![CDATA[<y>]]></t></r></is></c>',
    '<c t="b"><v>1</v></c>',
    '<c t="e"><v>#N/A</v></c>',
    '<c t="d"><v>2024-03-01T12:00:00</v></c>',
    "<c t='n'><v>1.5E-3</v></c>",
    '<c s="1"/>',
    '<c t="str"><f>""</f><v/></c>',
  ];
  const at = valuesOf(xlsx({ S: sheet(`<row/><row>${cells.join("\n")}</row>`) }, { strings }));
  expect(at("A2:H2")).toEqual([["a&\r😀", "x <y>", true, "#N/A", 45352.5, 0.0015, null, ""]]);
});

test("a sheet with a prefix and no addresses is patched in place", async () => {
  const rows = [
    '<x:row spans="1:2"><x:c s="3"><x:v>3</x:v></x:c><x:c><x:v>4</x:v></x:c></x:row>',
    "<!-- <x:row/> -->",
    "<x:row><x:c><x:f>CONGLO.SCR_VC(A1:C1,0)</x:f></x:c></x:row>",
    '<x:row r="9"/>',
  ];
  const xml = `<x:worksheet xmlns:x="${MAIN}"><x:cols><x:col min="3" max="3" style="7"/></x:cols><x:sheetData>${rows.join("")}</x:sheetData></x:worksheet>`;
  const { bytes, at } = await rerun(xlsx({ S: xml }), "A1=3.0", "C1=12", "B5=text");
  expect([at("A2"), at("B5")]).toEqual([13, "text"]);
  expect(partsIn(bytes)["xl/worksheets/s0.xml"]).toBe(
    xml
      .replace(' spans="1:2"', "")
      .replace("4</x:v></x:c>", '$&<x:c r="C1" s="7"><x:v>12</x:v></x:c>')
      .replace("</x:f>", "$&<x:v>13</x:v>")
      .replace(
        '<x:row r="9"/>',
        '<x:row r="5"><x:c r="B5" t="inlineStr"><x:is><x:t xml:space="preserve">text</x:t></x:is></x:c></x:row>$&',
      ),
  );
});

test("every other part survives byte for byte", async () => {
  const macros = Uint8Array.from({ length: 999 }, (_, at) => at * 7);
  const parts = { ...unzipSync(xlsx({ S: { A1: 1 }, T: { A1: 2 } })), "xl/vbaProject.bin": macros };
  const { "xl/worksheets/s0.xml": changed, ...others } = unzipSync(
    (await rerun(zipSync(parts, { level: 0 }), "S!A1=5")).bytes,
  );
  expect({ ...others, "xl/worksheets/s0.xml": parts["xl/worksheets/s0.xml"] }).toEqual(parts);
  expect(changed).not.toEqual(parts["xl/worksheets/s0.xml"]);
});

describe("a file is refused", () => {
  const good = xlsx({ S: { A1: 1234567, A2: "text" } });
  const compound = (name: string) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(name, "utf16le")]);
  const withSize = (size: number) => {
    const bytes = Buffer.from(good);
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };
  const entities = '<!DOCTYPE x [<!ENTITY e SYSTEM "secret.txt">]>';

  test.each([
    ["empty", new Uint8Array(), /is empty/],
    ["CSV", strToU8("a,b\n1,2"), /is not an .xlsx workbook/],
    [".xls", compound("Workbook"), /old .xls format/],
    ["encrypted", compound("EncryptedPackage"), /is encrypted\. Save/],
    ["another zip", zipped({ "a.txt": "a" }), /is not an .xlsx workbook/],
    ["OpenDocument", zipped({ "content.xml": "<a/>" }), /OpenDocument/],
    ["cut short", good.subarray(0, good.length - 40), /damaged or cut short/],
    ["too large", withSize(600e6), /unpacks to 601 MB; the limit is 500 MB/],
    ["larger than it says", withSize(10), /more than its stated size/],
    ["declaring entities", xlsx({ S: entities + sheetXml({ A1: 1 }) }), /entity is declared/],
    ["broken XML", xlsx({ S: sheet("<row><c><v>1</v></row>") }), /s0.xml, the XML is broken/],
    ["a word for a number", xlsx({ S: sheet("<row><c><v>x</v></c></row>") }), /A1 holds "x"/],
    ["too wide", xlsx({ S: sheet('<row><c r="ZZZZ1"/></row>') }), /ZZZZ1 lies outside/],
  ])("if %s", (_, bytes, message) => {
    expect(() => readBook(bytes, "book.xlsx")).toThrow(message);
  });

  test("or read rightly, whichever byte is damaged", () => {
    const property = fc.property(
      fc.nat(good.length - 1),
      fc.integer({ min: 1, max: 255 }),
      (at, bits) => {
        const bytes = good.slice();
        bytes[at] ^= bits;
        let found: unknown;
        try {
          found = valuesOf(bytes)("A1:A2");
        } catch (error) {
          return void expect(error.message).toMatch(/^book.xlsx /);
        }
        expect(found).toEqual([[1234567], ["text"]]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
