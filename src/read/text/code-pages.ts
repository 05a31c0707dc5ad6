const WESTERN = ["äöüß", "àâçéèêëîïôùûœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "áðéíóúæö"];
/** A list of customers mixes names from all these languages. */
const ANY_WESTERN = "äöüßàâçéèêëïôáíóúñãåø";

/** For each Latin code page, the accented letters of its languages. The commonest code page comes first. */
export const ALPHABETS: ReadonlyMap<string, readonly string[]> = new Map([
  ["windows-1252", [...WESTERN, ANY_WESTERN]],
  ["windows-1250", ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"]],
  ["windows-1254", ["çğıİöşü"]],
  ["windows-1257", ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"]],
  ["macintosh", [...WESTERN, ANY_WESTERN]],
  ["ibm850", [...WESTERN, ANY_WESTERN]],
]);

/** For each code page of another script, the letters that make up about two thirds of a text. */
export const COMMON_LETTERS: ReadonlyMap<string, string> = new Map([
  ["windows-1251", "оеаинтсрвлкі"],
  ["windows-1253", "αάοόιίεέτσςνηήρ"],
  ["windows-1256", "اليمونرتبة"],
  ["windows-1255", "יוהלארתמבש"],
  ["windows-874", "านรอกเงมยลวดทสี่้ัิ"],
  ["koi8-r", "оеаинтсрвлк"],
  ["ibm866", "оеаинтсрвлк"],
]);

/** For each East Asian encoding, the bytes of its punctuation, its syllables and its commonly used ideographs. */
export const COMMON_PAIRS: ReadonlyMap<string, RegExp> = new Map([
  ["gb18030", /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/],
  ["shift_jis", /[\x81-\x83\x87-\x98][\x40-\xfc]|[\xb1-\xdf]/],
  ["euc-kr", /[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/],
  ["big5", /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/],
  ["euc-jp", /[\xa1\xa3-\xa5\xb0-\xcf][\xa1-\xfe]/],
]);
