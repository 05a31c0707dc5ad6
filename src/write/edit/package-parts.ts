import { zipSync } from "fflate";
import { bytesSource } from "../../model/byte-source.js";
import type { ReadContext } from "../../read/reader.js";
import { ZipArchive } from "../../read/zip/archive.js";

/** A package's parts as text, for the changes that we make to the XML ourselves. */
export class PackageParts {
  /** By name. Null for a part that is removed. */
  private readonly changed = new Map<string, Uint8Array | null>();

  /** @param zip The package before any change. */
  private constructor(readonly zip: ZipArchive) {}

  static async open(bytes: Uint8Array, context: ReadContext): Promise<PackageParts> {
    return new PackageParts(await ZipArchive.open(bytesSource(bytes), context));
  }

  get names(): string[] {
    return [...new Set([...this.zip.names, ...this.changed.keys()])].filter((name) => this.changed.get(name) !== null);
  }

  get isChanged(): boolean {
    return this.changed.size > 0;
  }

  has(name: string): boolean {
    const changed = this.changed.get(this.spelling(name));
    return changed === undefined ? this.zip.has(name) : changed !== null;
  }

  async bytes(name: string): Promise<Uint8Array> {
    return this.changed.get(this.spelling(name)) ?? this.zip.bytes(name);
  }

  async text(name: string): Promise<string> {
    return new TextDecoder().decode(await this.bytes(name));
  }

  set(name: string, content: string | Uint8Array | null): void {
    this.changed.set(this.spelling(name), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  /** Passes over a part that is not there. */
  async update(name: string, change: (xml: string) => string): Promise<void> {
    if (!this.has(name)) return;
    const before = await this.text(name);
    const after = change(before);
    if (after !== before) this.set(name, after);
  }

  /** By default not compressed, as excelize saves it again. */
  async pack(level: 0 | 6 = 0): Promise<Uint8Array> {
    const files: Record<string, Uint8Array> = {};
    for (const name of this.names) files[name] = await this.bytes(name);
    return zipSync(files, { level });
  }

  private spelling(name: string): string {
    const lower = name.toLowerCase();
    return this.zip.names.find((one) => one.toLowerCase() === lower) ?? name;
  }
}
