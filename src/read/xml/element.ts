const NO_CHILDREN: readonly XmlElement[] = [];

/** An element of a part that is small enough to hold whole. Writers choose their own prefixes, so names have none. */
export class XmlElement {
  readonly name: string;
  children = NO_CHILDREN;
  /** The text directly inside it. */
  text = "";
  /** Names as written and values, in turn. An object for them takes three times the memory. */
  private readonly attributes: readonly string[];

  /** @param offset How much of its parent's text comes before it. */
  constructor(
    name: string,
    attributes: readonly string[],
    readonly offset = 0,
  ) {
    this.name = name;
    this.attributes = attributes;
  }

  /** The attribute without a prefix, or else the one with any: "id" finds `r:id`. */
  attribute(name: string): string | undefined {
    const { attributes } = this;
    for (let at = 0; at < attributes.length; at += 2) if (attributes[at] === name) return attributes[at + 1];
    for (let at = 0; at < attributes.length; at += 2) if (isPrefixed(attributes[at], name)) return attributes[at + 1];
    return undefined;
  }

  number(name: string): number | undefined {
    const value = Number.parseFloat(this.attribute(name) ?? "");
    return Number.isFinite(value) ? value : undefined;
  }

  flag(name: string, otherwise = false): boolean {
    const value = this.attribute(name);
    return value ? value === "1" || value.toLowerCase() === "true" : otherwise;
  }

  /** The first element down a path of names. */
  child(...path: string[]): XmlElement | undefined {
    let found: XmlElement | undefined = this;
    for (const name of path) found = found?.children.find((next) => next.name === name);
    return found;
  }

  /** All elements down a path of names. */
  all(...path: string[]): XmlElement[] {
    let found: XmlElement[] = [this];
    for (const name of path) {
      const parents = found;
      found = [];
      for (const { children } of parents) for (const child of children) if (child.name === name) found.push(child);
    }
    return found;
  }

  /** All elements of a name at any depth, in document order. */
  descendants(name: string, found: XmlElement[] = []): XmlElement[] {
    for (const child of this.children) {
      if (child.name === name) found.push(child);
      child.descendants(name, found);
    }
    return found;
  }
}

/** Whether a key is a name with a prefix, as "r:id" is of "id". */
function isPrefixed(key: string, name: string): boolean {
  const colon = key.length - name.length - 1;
  return colon >= 0 && key[colon] === ":" && key.endsWith(name) && !key.startsWith("xmlns:");
}
