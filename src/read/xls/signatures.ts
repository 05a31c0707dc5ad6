export const OLE_SIGNATURE = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

/** The high byte of a BOF record's type tells the version. Its low byte is a tab, with which text may start too. */
const BOF_LOW_BYTE = 0x09;
const BOF_HIGH_BYTES = [0x00, 0x02, 0x04, 0x08];
const BOF_SIZES = [4, 6, 8, 16, 20];

/** Excel 2 to 4, and many export scripts, write the records with no container around them. */
export function startsWithBof(head: Uint8Array): boolean {
  return head[0] === BOF_LOW_BYTE && BOF_HIGH_BYTES.includes(head[1]) && BOF_SIZES.includes(head[2]) && head[3] === 0;
}
