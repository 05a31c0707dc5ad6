import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../src/model/limits.js";
import { TreeParser, without } from "../src/read/xml/tree.js";

function parse(xml, pieceSize = xml.length * 3, limits = {}) {
  const parser = new TreeParser("test.xml", { ...DEFAULT_LIMITS, ...limits }, without("skip"));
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
  '<a b="<"/>',
  "<a><skip></a>",
  "<a><skip><b></skip><c/></d></a>",
  "<a><skip b/><c d/></a>",
])("%j is not whole XML", (xml) => expect(() => parse(xml)).toThrow(expect.objectContaining({ code: "CORRUPT_FILE" })));

test.each([
  ["a bare ampersand", '<a b="R&D">this & that; &</a>', "R&D", "this & that; &"],
  ["an unknown entity", '<a b="&nbsp;">&amp;lt;&;&#1114112;</a>', "&nbsp;", "&lt;&;&#1114112;"],
  ["a control character", '<a b="\x01&#2;">\0&#x1B;\uFFFF</a>', "\x01\x02", "\0\x1B\uFFFF"],
  ["a character written as two halves", '<a b="1">&#xD83D;&#xDE00;</a>', "1", "😀"],
  ["a repeated attribute", '<a b="1" b="2"/>', "1", ""],
  ["attributes without a space between them", '<a c="2"b="1"/>', "1", ""],
  ["a no-break space between attributes", '<a c="2"\u00A0b="1"/>', "1", ""],
  ["an odd character in a name", '<a b$="2" 1="3" b="1"><c$>lost</c$></a>', "1", ""],
  ["white space before the declaration", '\n <?xml version="1.0"?><a b="1"/>', "1", ""],
  ["a garbled declaration", '<?xml version=1.1 ? ?><a b="1">\u0085</a>', "1", "\u0085"],
  ["a DOCTYPE", '<!DOCTYPE a [<!ENTITY e "<b>">]><a b="1">&e;</a>', "1", "&e;"],
  ["hyphens in a comment", '<a b="1">x<!-- -- --->y</a>', "1", "xy"],
  ["the end of a CDATA section alone", '<a b="1">]]></a>', "1", "]]>"],
  ["another prefix in the end tag", '<x:a b="1">t</y:a>', "1", "t"],
  ["an attribute in the end tag", '<a b="1">t</a b="2">', "1", "t"],
  ["a wrong end tag in what is left out", '<a b="1"><skip><b></c></skip>t</a>', "1", "t"],
  ["a garbled tag in what is left out", '<a b="1"><skip c><d e=1/></skip>t</a>', "1", "t"],
  ["text around the root", 'x<a b="1"/>\0&<!-- ', "1", ""],
])("%s is passed over", (_, xml, attribute, text) => {
  for (const size of [1, 7, 1000]) {
    const root = parse(xml, size);
    expect([root.name, root.attribute("b"), root.text]).toEqual(["a", attribute, text]);
  }
});

test.each([
  ["maxXmlDepth", 3, "<a><skip><b><c/></b></skip></a>"],
  ["maxXmlNodes", 3, '<a b="1"><skip c="2"/><d/></a>'],
  ["maxXmlTokenBytes", 13, "<a>東京都</a>"],
  ["maxTextLength", 10, "<a>東</a>"],
])("%s of %i is just enough for %s", (limit, enough, xml) => {
  expect(parse(xml, 1000, { [limit]: enough }).name).toBe("a");
  expect(() => parse(xml, 1, { [limit]: enough - 1 })).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
});

test("the error is that of the first fault", () => {
  expect(() => parse("<a><b c/><d><e>", 1000, { maxXmlDepth: 2 })).toThrow(/a tag is garbled/);
});
