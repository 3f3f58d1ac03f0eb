import { describe, expect, test } from "vitest";
import { sectionForcesOf } from "../../src/problem/section-forces.js";
import { beam, refusalOf } from "./helpers.js";

const read = (files, changes) => beam(changes, { file: "beam.yaml", readFile: (name) => Buffer.from(files[name]) });
const combinations = { ULS: { G: 1.35, Q: 1.5 } };
const fromTable = (text, entry = {}, more = {}) =>
  read({ "loads.csv": text }, { loads: [{ csv: "loads.csv", ...entry }], combinations, ...more });
const faultOf = (...given) => refusalOf(() => fromTable(...given)).message;

const PLAIN = "name,case,x [m],y [m],width [mm],fx [kN],fy [kN]\nP,G,1.2,2,400,0,-1250.5\nÜ,Q,3.2,2,400,12.5,-80\n";
const SEMICOLONS = PLAIN.replaceAll(",", ";").replaceAll(".", ",");
const TYPED = [
  { name: "P", case: "G", at: [1200, 2000], width: 400, force: [0, -1250.5] },
  { name: "Ü", case: "Q", at: [3200, 2000], width: 400, force: [12.5, -80] },
];
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

describe("a table of loads", () => {
  test.each(
    Object.entries({
      plain: PLAIN,
      "semicolons and decimal commas": SEMICOLONS,
      tabs: PLAIN.replaceAll(",", "\t"),
      "a title row": `Loads, level 2;;;;;;\n\n${SEMICOLONS}`,
      "sep=": `sep=;\n${SEMICOLONS}`,
      "a byte-order mark and CRLF": `\uFEFF${PLAIN.replaceAll("\n", "\r\n")}`,
      "UTF-16": utf16(SEMICOLONS.replaceAll(";", "\t")),
      "UTF-16, big end first": utf16(PLAIN).swap16(),
      "quoted cells with decimal commas": SEMICOLONS.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ", "),
      "every cell in quotes": PLAIN.replace(/[^,\n]+/g, '"$&"'),
      "blank and trailing rows": `${PLAIN.replace("\nÜ", "\n\n,,,,,,\nÜ")},,,,,,\n\n`,
      "a row of units": PLAIN.replace(/ \[\w+\]/g, "").replace("\n", "\nText,Text,m,m,mm,KN,KN\n"),
      "units in round brackets": PLAIN.replaceAll("[", "(").replaceAll("]", ")"),
      "units in the cells": PLAIN.replace("-80", "-80000 N"),
      "grouped thousands": SEMICOLONS.replace("1250", "1.250"),
      "other headings": PLAIN.replace("name,case", "Load,Load Case").replace("fy", "FY"),
      "a column of notes": PLAIN.replaceAll("\n", ',"see, too,\nsheet 2"\n'),
    }),
  )("with %s is the same as typed loads", (_, text) =>
    expect(fromTable(text)).toEqual(beam({ loads: TYPED, combinations })),
  );

  test("line loads in US units, with defaults", () => {
    const { loads } = fromTable("case,qy (kip/ft)\nG,-2\nQ,-1\n", { name: "floor", from: [0, 2000], to: [3048, 2000] });
    expect(loads.map(({ name, kind, force }) => [name, kind, force[1]])).toEqual([
      ["floor G", "line", expect.closeTo(-20 * 4.448222, 4)],
      ["floor Q", "line", expect.closeTo(-10 * 4.448222, 4)],
    ]);
  });

  test("what is assumed or passed over is said", () => {
    const bare = "case,fy\nG,100\nQ,50\nTotal,150\n";
    const place = { at: [2200, 2000], width: 400 };
    const { warnings, loads } = fromTable(bare, place);
    expect(loads).toHaveLength(2);
    expect(warnings).toEqual([/a total.*line 4/, /fy in kN/, /only upward/].map((text) => expect.stringMatching(text)));
    const stated = fromTable(bare, { ...place, units: { force: "tf" }, columns: { fy: "-fy" } });
    expect([stated.loads[0].force, stated.warnings.length]).toEqual([[0, -980.665], 1]);
  });

  describe("1,234 and 1.234", () => {
    const forceOf = (delimiter, first, second, entry) =>
      fromTable(`case${delimiter}fy [kN]\nG${delimiter}${first}\nQ${delimiter}${second}\n`, {
        at: [2200, 2000],
        width: 400,
        ...entry,
      }).loads[0].force[1];

    test.each([
      [";", "-1,234", "-5"],
      [";", "-1.234", "-5"],
      ["\t", "-1.234", "-5"],
      [",", '"-1,234"', "-5"],
      [";", "-1.234", "-5,5"],
      [";", "-1,234", "-5.5"],
    ])("are refused with %j between %s and %s", (...cells) =>
      expect(refusalOf(() => forceOf(...cells)).message).toMatch(
        /^loads.csv:2: loads.0: column "fy": .* could mean 1234 or 1.234/,
      ),
    );

    test("are read where the table or the user tells", () => {
      expect([forceOf(";", "-1,234", "-5,5"), forceOf(";", "-1.234", "-0.500"), forceOf(",", "-1.234", "-5")]).toEqual([
        -1.234, -1.234, -1.234,
      ]);
      expect([
        forceOf(";", "-1.234", "-5", { decimal: "comma" }),
        forceOf(";", "-1,234", "-5", { decimal: "point" }),
      ]).toEqual([-1234, -1234]);
      expect(refusalOf(() => forceOf(";", "-1.5", "-5", { decimal: "comma" })).message).toMatch(
        /does not have a decimal comma/,
      );
    });
  });

  test.each([
    [PLAIN.replace("-80", "abc"), /^loads.csv:3: loads.0: column "fy": "abc" is not a number/],
    [
      `Title\n\n${PLAIN.replace("P,", '"P\n1",').replace("400,12", "0.4,12")}`,
      /^loads.csv:6: .*column "width".*outside the range/,
    ],
    [PLAIN.replace("3.2,2", "3.2,1.5"), /^loads.csv:3: loads.0: .* off the nearest face/],
    [PLAIN.replace("3.2,2", "3.2,"), /^loads.csv:3: .*column "y": is missing/],
    [PLAIN.replace("12.5", "12,5"), /^loads.csv:3: .*8 cells, and the header has 7/],
    [PLAIN.replace(",-80", ""), /^loads.csv:3: .*6 cells/],
    [PLAIN.replace("Ü", '"Ü'), /^loads.csv:3: .*quote is not closed/],
    [PLAIN.replace(",Q,", ",,"), /^loads.csv:3: .*column "case": is empty/],
    [PLAIN.replace("12.5,-80", ","), /^loads.csv:3: .*no force/],
    [PLAIN.replace("fy [kN]", "fy [kNm]"), /^loads.csv:1: .*"kNm", which is no unit that fits/],
    [PLAIN.replace("fy", "fyy"), /^loads.csv:1: .*"fyy" would not be read/],
    [PLAIN.replace("fx", "fy"), /both give fy/],
    [PLAIN.split("\n")[0], /no row under the headings/],
    ["1,2\n3,4\n", /no row of headings/],
    ["", /is empty/],
    ["PK\x03\x04", /a workbook/],
  ])("fault %# names its place", (text, cause) => expect(faultOf(text)).toMatch(cause));

  test("a typed load after a table keeps its own place in errors", () => {
    const loads = [{ csv: "loads.csv" }, { name: "R", case: "G", at: [2200, 900], width: 400, force: [0, -1] }];
    expect(faultOf(PLAIN, {}, { loads })).toMatch(/^beam.yaml: loads.1: /);
  });

  test("cases that nothing combines are not added up", () =>
    expect(faultOf(PLAIN, {}, { combinations: undefined })).toMatch(/nothing says how they combine/));

  test("it is refused where files cannot be read", () =>
    expect(refusalOf(() => beam({ loads: [{ csv: "a.csv" }] })).message).toMatch(/files cannot be read here/));
});

describe("section forces from a frame program", () => {
  const cut = { name: "beam", from: [4400, 0], to: [4400, 2000] };
  const onCut = ({ loads }) =>
    loads.map(({ plate, force, moment }) => Object.values(sectionForcesOf(plate, force, moment / 1000)));
  const expected = [
    [-10, 120.5, 300],
    [-4, 60, 150],
  ];
  const SAP = `TABLE:  Element Forces - Frames,,,,,,,,,
Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3
Text,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m
7,0,G,LinStatic,-10,-150,0,0,0,0
7,2.5,G,LinStatic,-10,-120.5,0,0,0,300
7,0,Q,LinStatic,-4,-70,0,0,0,0
7,2.5,Q,LinStatic,-4,-60,0,0,0,150
8,2.5,G,LinStatic,1,1,1,1,1,1
`;
  const sap = { ...cut, columns: { N: "P", V: "-V2", M: "M3" }, where: { Frame: 7, Station: "2.50" } };

  test("SAP2000", () => {
    const problem = fromTable(SAP, sap);
    expect([onCut(problem), problem.warnings]).toEqual([expected, []]);
    expect(problem.loads.map(({ name }) => name)).toEqual(["beam G", "beam Q"]);
  });

  test("RFEM, with units over two rows of headings", () => {
    const text = `Member;Location;Load;Forces [kN];;;Moments [kNm];;
No.;x [m];Case;N;Vy;Vz;MT;My;Mz
7;2,500;G;-10,00;0,00;120,50;0,00;300,00;0,00
;2,500;Q;-4,00;0,00;60,00;0,00;150,00;0,00
8;2,500;G;1,00;0,00;1,00;0,00;1,00;0,00
`;
    const entry = { ...cut, columns: { N: "N", V: "Vz", M: "My" }, where: { "Member No.": 7, x: 2.5 } };
    expect(onCut(fromTable(text, entry, { units: { force: "MN" } }))).toEqual(expected);
  });

  test("Robot, whose FX is compression", () => {
    const text =
      "Bar/Node/Case;FX (kN);FZ (kN);MY (kNm)\n 7/ 3/ 1;10,00;120,50;300,00\n 7/ 3/ 2;4,00;60,00;150,00\n 7/ 4/ 1;1;1;1\n";
    const entry = { ...cut, columns: { N: "-FX", V: "FZ", M: "MY" }, where: { Bar: 7, Node: 3 } };
    expect(onCut(fromTable(utf16(text), entry, { combinations: { ULS: { 1: 1.35, 2: 1.5 } } }))).toEqual(expected);
  });

  test("the unit of a moment does not follow from mm", () => {
    const text = "case,N,V,M\nG,-10,120.5,300000\nQ,-4,60,150000\n";
    expect(faultOf(text, { ...cut, units: { force: "kN", length: "mm" } })).toMatch(/column "M" has no unit/);
    expect(onCut(fromTable(text, { ...cut, units: { force: "kN", moment: "kN-mm" } }))).toEqual(expected);
    expect(onCut(fromTable(text.replaceAll("000\n", "\n"), { ...cut, units: { force: "kN", length: "m" } }))).toEqual(
      expected,
    );
  });

  test("signs are never guessed", () => {
    expect(faultOf(SAP, { ...sap, columns: undefined })).toMatch(/another program's axes and signs/);
    const own = fromTable("case,N [kN],V [kN],M [kNm]\nG,-10,120.5,300\nQ,-4,60,150\n", cut);
    expect([onCut(own), own.warnings]).toEqual([expected, [expect.stringMatching(/N positive in tension/)]]);
  });

  test("stations are not added up, and forces out of the plane are not dropped in silence", () => {
    expect(faultOf(SAP, { ...sap, where: { Frame: 7 } })).toMatch(/^loads.csv:5: .*same case and place as line 4/);
    expect(faultOf(SAP, { ...sap, where: { Frame: 9 } })).toMatch(/no row has "9" under "Frame"/);
    expect(fromTable(SAP.replace("-60,0,0", "-60,0,35"), sap).warnings.join()).toMatch(/"T" that are not zero/);
  });
});

describe("a table of combinations", () => {
  const typed = { A: { G: 1.35, Q: 1.5 }, B: { G: 1.125 } };
  const combined = (text, more = {}) =>
    read({ "c.csv": text }, { loads: TYPED, combinations: { csv: "c.csv", ...more } });
  const WIDE = "Combination,G,Q\nA,1.35,1.5\nB,1.125,\n";
  const LONG = "combination,case,factor\nA,G,1.35\nA,Q,1.5\nB,G,1.125\n";
  const SAP =
    "TABLE:  Combination Definitions\nComboName,ComboType,AutoDesign,CaseName,ScaleFactor\nText,Text,Yes/No,Text,Unitless\n";

  test.each(
    Object.entries({
      wide: WIDE,
      "wide, German": utf16("Kombinationen\r\nNr;Name;G;Q;W;Text\r\n1;A;1,35;1,50;0;Haupt\r\n2;B;1,125;-;0;\r\n"),
      "wide, with no first heading": WIDE.replace("Combination", ""),
      "a column for each combination": "Load case,A,B\nG,1.35,1.125\nQ,1.5,\n",
      long: LONG,
      "long, from SAP2000": `${SAP}A,Linear Add,No,G,1.35\n,,,Q,1.5\nB,Linear Add,No,G,1.125\n`,
    }),
  )("%s", (_, text) => expect(combined(text)).toEqual(beam({ loads: TYPED, combinations: typed })));

  test("a combination of combinations is multiplied out, and an envelope of them passed over", () => {
    const { combinations, warnings } = combined(
      `${SAP}A,Linear Add,No,G,1.2\nB,Linear Add,No,A,0.5\n,,,Q,2\nENV,Envelope,No,A,1\n,,,B,1\n`,
    );
    expect(combinations).toEqual(
      beam({ loads: TYPED, combinations: { A: { G: 1.2 }, B: { G: 0.6, Q: 2 } } }).combinations,
    );
    expect(warnings.join()).toMatch(/envelope "ENV"/);
  });

  test("typed ones may stand beside it, and one of those may be called csv", () => {
    expect(combined(WIDE, { C: { Q: 1 } }).combinations.map(({ name }) => name)).toEqual(["A", "B", "C"]);
    expect(beam({ loads: TYPED, combinations: { csv: typed.A } }).combinations[0].name).toBe("csv");
    expect(refusalOf(() => combined(WIDE, { A: { Q: 1 } })).message).toMatch(/both typed and in the table/);
  });

  test.each([
    [WIDE.replace("1.5", "x"), /^c.csv:2: combinations.csv: column "Q": "x" is not a number/],
    [WIDE.replace("Q", "q"), /^c.csv:2: .*column "q": no load has the case "q"\n.*Did you mean "Q"/],
    [WIDE.replace("B", "A"), /^c.csv:3: .*given twice/],
    [LONG.replace("A,Q", "A,G"), /^c.csv:3: .*twice/],
    [LONG.replace("1.5", ""), /^c.csv:3: .*column "factor": is empty/],
    [`${LONG}B,C,1\nC,B,1\n`, /holds itself/],
    [`${SAP}A,SRSS,No,G,1\n,,,Q,1\n`, /^c.csv:4: .*"SRSS" is no sum/],
    [`${SAP}A,Envelope,No,G,1\n,,,Q,1\n`, /^c.csv:4: .*envelope in "A" is no sum/],
    [WIDE + Array.from({ length: 499 }, (_, i) => `C${i},1,1\n`).join(""), /^c.csv:502: .*limit of 500/],
  ])("fault %# names its place", (text, cause) => expect(refusalOf(() => combined(text)).message).toMatch(cause));
});
