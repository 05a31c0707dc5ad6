import type { ByteSource } from "../../model/byte-source.js";
import { corruptFile, unsupportedFormat } from "../../model/errors.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import type { StyleTable } from "../../model/style.js";
import { Pacer } from "../../platform/pacer.js";
import type { ReadContext, WorkbookReader } from "../reader.js";
import { ColumnSurvey } from "../text/column-survey.js";
import { plainReader } from "../text/plain-reader.js";
import { TextFile } from "../text/text-file.js";
import { ValueTyper } from "../text/value-typer.js";
import { CellAdder } from "./cell-adder.js";
import { HtmlTokens } from "./html-tokens.js";
import { PageScanner } from "./page-scanner.js";
import { listedSheets } from "./sheet-list.js";

const HEAD_BYTES = 1 << 13;

export async function openHtml(source: ByteSource, context: ReadContext, declared?: string): Promise<WorkbookReader> {
  const file = await openPageText(source, context, declared);
  const sample = await file.sample();
  const page = await Page.survey(file, context);
  if (!page.hasTable && sample.includes("WorksheetSource")) {
    const wayOut = "Read the sheet files in the folder beside it, or save the workbook as xlsx.";
    throw unsupportedFormat("the index page of a workbook that was saved as a web page", wayOut);
  }
  if (!page.hasTable) {
    throw unsupportedFormat(
      "a web page without a table",
      "If it was downloaded, check that it is not a login or error page.",
    );
  }
  const reader = plainReader(context.name);
  const listed = listedSheets(sample);
  return {
    ...reader,
    ...(listed.length === 1 && { sheets: [{ name: listed[0].name, index: 0, state: "visible" }] }),
    format: "html",
    readSheet: (builder) => page.read(builder, reader.styles),
  };
}

/** @param declared The charset that came with the page, which counts for more than the one in it. */
export async function openPageText(source: ByteSource, context: ReadContext, declared?: string): Promise<TextFile> {
  const head = new TextDecoder().decode(await source.read(0, HEAD_BYTES));
  const own = /(?:charset|<\?xml[^>]{0,40}encoding)\s*=\s*["']?([\w-]+)/i.exec(head)?.[1];
  return TextFile.open(source, context, declared ?? own);
}

/** A page is read twice: first for its shape and for how its columns write values, and then for its cells. */
export class Page {
  private constructor(
    private readonly file: TextFile,
    private readonly context: ReadContext,
    private readonly columns: ColumnSurvey,
    private readonly shape: PageScanner,
    private readonly linkedCss: string,
  ) {}

  static async survey(file: TextFile, context: ReadContext, linkedCss = ""): Promise<Page> {
    const columns = new ColumnSurvey(context);
    const shape = new PageScanner({ cell: ({ left }, { text }) => columns.add(left, text) }, context.limits);
    const page = new Page(file, context, columns, shape, linkedCss);
    const pacer = new Pacer(context.signal);
    for await (const _ of page.scan(shape)) if (pacer.isDue()) await pacer.pause();
    if (shape.end() === "row") throw corruptFile("it ends in the middle of a table's row, so it seems to be cut off");
    return page;
  }

  get hasTable(): boolean {
    return this.shape.tableCount > 0;
  }

  async *read(builder: SheetBuilder, styles: StyleTable): AsyncGenerator<number> {
    const { context } = this;
    const adder = new CellAdder(
      builder,
      new ValueTyper(builder, this.columns.conclude(), context),
      styles,
      context.limits,
    );
    const scanner = new PageScanner(adder, context.limits, this.shape.smallTables, this.linkedCss);
    yield* this.scan(scanner);
    if (scanner.end()) {
      builder.warn({ code: "DAMAGED_PART", message: "The last table is never closed, so the file may be cut off." });
    }
  }

  private async *scan(scanner: PageScanner): AsyncGenerator<number> {
    const tokens = new HtmlTokens(scanner, this.context.limits);
    for await (const [text, share] of this.file.pieces()) {
      tokens.write(text);
      yield share;
    }
    tokens.end();
  }
}
