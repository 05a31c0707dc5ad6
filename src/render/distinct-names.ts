/** Numbers the repeats of a name, and never takes a name that a later one has of its own. */
export function distinctNames(names: readonly string[], fold = (name: string): string => name): string[] {
  const taken = new Set(names.map(fold));
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let number = (lastNumbers.get(fold(name)) ?? 0) + 1;
    while (number > 1 && taken.has(fold(`${name}_${number}`))) number++;
    lastNumbers.set(fold(name), number);
    if (number === 1) return name;
    taken.add(fold(`${name}_${number}`));
    return `${name}_${number}`;
  });
}
