/** The values of a drop-down list that was typed in: `"Yes, No"`. The binary formats may part them with NULs. */
export function listItems(literal: string): string[] {
  const text = literal.slice(1, -1).replaceAll('""', '"');
  const items = text.split(text.includes("\0") ? "\0" : ",");
  return items.map((item) => item.trim()).filter(Boolean);
}
