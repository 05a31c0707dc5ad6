import { expect, test } from "vitest";
import { fileFormula } from "../../src/write/file-formula.js";

test.each([
  ["=sum(A1:B2, 3)", "SUM(A1:B2, 3)"],
  ['IFNA(xlookup(A1,B:B,C:C),"IFS(")', '_xlfn.IFNA(_xlfn.XLOOKUP(A1,B:B,C:C),"IFS(")'],
  ["_xlfn.CONCAT(A1)", "_xlfn.CONCAT(A1)"],
  ["SORT(A1:A9)", "_xlfn._xlws.SORT(A1:A9)"],
  ["LET(x,Rate,x*Rate)", "_xlfn.LET(_xlpm.x,Rate,_xlpm.x*Rate)"],
  ["[@Qty]*[@[Unit price]]", "Stock[[#This Row],[Qty]]*Stock[[#This Row],[Unit price]]"],
  ["SUM([Qty],Other[Qty],[@[Item '#]])", "SUM(Stock[Qty],Other[Qty],Stock[[#This Row],[Item '#]])"],
  ["SUM(A1#)+@INDEX(A:A,(1))", "SUM(_xlfn.ANCHORARRAY(A1))+_xlfn.SINGLE(INDEX(A:A,(1)))"],
])("%s is spelt %s in a file", (typed, spelt) => {
  expect(fileFormula(typed, "Stock")).toBe(spelt);
});

test.each(["=SUM(A1", "=SUM(1;2)", "=", "=[@Qty]", "=1+ROUND(A1)", `="${"x".repeat(256)}"`, `=${"1+".repeat(5000)}1`])(
  "formula %# is refused",
  (typed) => {
    expect(() => fileFormula(typed)).toThrow(expect.objectContaining({ code: "CANNOT_WRITE" }));
  },
);
