const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
/** Up to this length a loop is quicker than the call into Node. */
const SHORT_TEXT = 12;

/** Gives a function that copies a text's UTF-16 units to the start of an array that has room for them. */
export function codeUnitWriter(units: Uint16Array): (text: string) => void {
  const bytes = Buffer.from(units.buffer, units.byteOffset, units.byteLength);
  return (text) => {
    if (text.length <= SHORT_TEXT) {
      for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
      return;
    }
    const length = bytes.write(text, "utf16le");
    if (IS_BIG_ENDIAN) bytes.subarray(0, length).swap16();
  };
}
