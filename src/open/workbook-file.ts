import { type ByteSource, bytesSource, piecesOf } from "../model/byte-source.js";
import { throwIfAborted, withSource } from "../model/errors.js";
import { csvLimits, DEFAULT_LIMITS, type Limits } from "../model/limits.js";
import type { SheetData } from "../model/sheet-data.js";
import type { Warning } from "../model/warnings.js";
import type { Workbook } from "../model/workbook.js";
import type { OpenOptions } from "../options/options.js";
import { weakRef } from "../platform/weak-ref.js";
import { asDamage } from "../read/damage.js";
import { loadSheet, type SheetRequest } from "../read/load-sheet.js";
import { openReader } from "../read/open-reader.js";
import type { WorkbookReader } from "../read/reader.js";
import { type FileSource, openSource, sourceName, sourcePath } from "./source.js";

/** What stands behind each open `Workbook`, for when a caller hands it back as a source. */
export const filesByWorkbook = new WeakMap<Workbook, WorkbookFile>();

export function limitsOf(options: OpenOptions, base: Limits = DEFAULT_LIMITS): Limits {
  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) };
}

/** An open file: its reader, and what we know of where it came from. */
export class WorkbookFile {
  /** Sheets stay for as long as someone holds them, or until memory is needed. */
  private readonly loaded = new Map<number, WeakRef<SheetData>>();

  private constructor(
    readonly reader: WorkbookReader,
    /** The file's name with its extension, or "". */
    readonly name: string,
    /** As the caller spelt it. */
    readonly path: string | undefined,
    readonly limits: Limits,
    /** For output that is handed on as it is made. */
    readonly streamLimits: Limits,
    /** What later calls on a kept file do, unless they say otherwise. */
    readonly defaults: Pick<OpenOptions, "calculate" | "today" | "decimalSeparator" | "dateOrder">,
    /** About the workbook as a whole. Reading a sheet may add to them. */
    readonly warnings: ReadonlyMap<string, Warning>,
    private readonly bytes: ByteSource,
    private readonly keepsSheets: boolean,
  ) {}

  /** @param isKept The file outlives this call, so it takes a copy of a file that may later change or go. */
  static async open(source: FileSource, options: OpenOptions, isKept = false): Promise<WorkbookFile> {
    const path = sourcePath(source);
    const name = options.name ?? sourceName(source);
    const limits = limitsOf(options);
    const warnings = new Map<string, Warning>();
    const warn = (warning: Warning): void => void warnings.set(warning.message, warning);
    try {
      throwIfAborted(options.signal);
      const opened = await openSource(source, limits, options.signal);
      const bytes = isKept ? bytesSource(await opened.read(0, opened.size)) : opened;
      const context = { ...options, name, limits, warn };
      const reader = await openReader(bytes, context);
      // Later calls on a kept file bring signals of their own.
      if (isKept) context.signal = undefined;
      const base = reader.format === "csv" ? csvLimits(bytes.size) : undefined;
      const [whole, streamed] = [limitsOf(options, base?.whole), limitsOf(options, base?.streamed)];
      const { calculate, today, decimalSeparator, dateOrder } = options;
      const defaults = { calculate, today, decimalSeparator, dateOrder };
      return new WorkbookFile(reader, name, path, whole, streamed, defaults, warnings, bytes, isKept);
    } catch (error) {
      throw withSource(asDamage(error, "its structure cannot be read"), path ?? name);
    }
  }

  /** What errors and metadata call this file. */
  get label(): string {
    return this.path ?? this.name;
  }

  async sheet(request: SheetRequest): Promise<SheetData> {
    const { index } = request.info;
    const sheet = this.loaded.get(index)?.deref() ?? (await loadSheet(this.reader, request));
    if (this.keepsSheets) this.loaded.set(index, weakRef(sheet));
    return sheet;
  }

  /** The sheets that are still in memory, for a cache to hold on to. */
  sheetsInMemory(): SheetData[] {
    return [...this.loaded.values()].flatMap((sheet) => sheet.deref() ?? []);
  }

  get size(): number {
    return this.bytes.size;
  }

  wholeBytes(): Promise<Uint8Array> {
    return this.bytes.read(0, this.size);
  }

  async contentHash(): Promise<string> {
    // Loading node:crypto takes 5 ms, which a call that makes no ids is spared.
    const { sha256OfPieces } = await import("../platform/hash.js");
    return sha256OfPieces(piecesOf(this.bytes));
  }
}
