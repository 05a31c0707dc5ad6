/** About how many lines a text takes in a box that is `width` characters wide. */
export function lineCount(text: string, width: number): number {
  return text.split("\n").reduce((sum, line) => sum + Math.ceil((line.length + 1) / width), 0);
}
