import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../src/model/limits.js";
import { TreeParser, without } from "../src/read/xml/tree.js";

function parse(xml, pieceSize = xml.length * 3) {
  const parser = new TreeParser("test.xml", DEFAULT_LIMITS, without("skip"));
  const bytes = new TextEncoder().encode(xml);
  for (let at = 0; at < bytes.length; at += pieceSize) parser.write(bytes.subarray(at, at + pieceSize));
  return parser.end();
}

test("a tree is the same wherever its pieces end", () => {
  const xml = `\uFEFF<?xml version="1.0"?>\r\n<!-- <no> --><x:a xmlns:id="u" r:id = 'R&amp;D "1"' b="東>\n京&#10;">
<b/>one <![CDATA[<&amp;]]]>&#x1F600;<skip><b>lost</b><skip/></skip><b >R&D</b ></x:a>\n`;
  for (let size = 1; size < 200; size++) {
    const root = parse(xml, size);
    expect([root.name, root.attribute("id"), root.attribute("b")]).toEqual(["a", 'R&D "1"', "東> 京\n"]);
    expect(root.text).toBe("\none <&amp;]😀");
    expect(root.children.map(({ name, text }) => name + text)).toEqual(["b", "bR&D"]);
  }
});

test.each([
  "",
  "words",
  "<a>",
  "<a><b></a>",
  "</a>",
  "<a/></a>",
  "<a/><a/>",
  "<a b/>",
  "<a b=1/>",
  '<a b="1/>',
  "<></>",
  "<a><!-- </a>",
])("%j is not whole XML", (xml) => expect(() => parse(xml)).toThrow(expect.objectContaining({ code: "CORRUPT_FILE" })));
