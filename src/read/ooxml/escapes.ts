/** Office writes characters that XML cannot hold as `_x000D_`, and a literal one of those as `_x005F_x000D_`. */
export function unescapeOffice(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
