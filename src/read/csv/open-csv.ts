import { formatAddress } from "../../model/address.js";
import type { ByteSource } from "../../model/byte-source.js";
import { corruptFile, invalidOption, unsupportedFormat } from "../../model/errors.js";
import { limitExceeded } from "../../model/limits.js";
import type { SheetBuilder } from "../../model/sheet-builder.js";
import { PLAIN_STYLE } from "../../model/style.js";
import type { ReadContext, WorkbookReader } from "../reader.js";
import { ColumnSurvey } from "../text/column-survey.js";
import { KnownTexts } from "../text/known-texts.js";
import { plainReader } from "../text/plain-reader.js";
import { TextFile } from "../text/text-file.js";
import { ValueTyper } from "../text/value-typer.js";
import { detectDialect, isProse } from "./delimiter.js";
import { type FieldHandler, FieldSplitter } from "./field-splitter.js";

/** The survey reads this much, and goes on only while a column is in doubt. */
const SURVEYED_BYTES = 1 << 17;
/** Later rows may be fuller than those surveyed. */
const SPARE_ROOM = 1.25;
/** Stands in for the delimiter of a file of one column. Unicode keeps it out of all text. */
const NO_DELIMITER = "\uFFFF";
/** Exports write `="007"` to make Excel keep a value as text. */
const GUARDED_TEXT = /^="([^"]*)"$/;
const WORKBOOK_NAME = /\.(?:xls[xmb]?|ods)$/i;
/** In lines. */
const LONGEST_MESSAGE = 3;

/** Opens CSV, TSV and their kin. The file is read in pieces: once to survey its columns, and once for its cells. */
export async function openCsv(source: ByteSource, context: ReadContext): Promise<WorkbookReader> {
  if (/["\r\n]/.test(context.delimiter ?? "")) {
    throw invalidOption("delimiter", "free of quotes and line breaks", context.delimiter);
  }
  const file = await TextFile.open(source, context);
  const sample = await file.sample();
  const { delimiter = NO_DELIMITER, preambleLength } = detectDialect(sample, context.delimiter);
  const advice = "To read it as CSV all the same, set the delimiter option.";
  if (delimiter === NO_DELIMITER && isProse(sample)) throw unsupportedFormat("prose without a table", advice);
  if (context.delimiter === undefined && isMessage(sample, delimiter, context.name)) {
    throw unsupportedFormat("a few words of text, such as a failed download leaves", advice);
  }

  async function* split(handler: FieldHandler): AsyncGenerator<number> {
    const { limits } = context;
    const splitter = new FieldSplitter(delimiter, handler);
    let skipped = preambleLength;
    for await (const [text, share] of file.pieces()) {
      splitter.write(text.slice(skipped));
      skipped = 0;
      if (splitter.pendingLength > limits.maxTextLength) throw limitExceeded(limits, "maxTextLength", "A field");
      if (share === 1) splitter.end();
      yield share;
    }
  }

  return {
    ...plainReader(context.name),
    format: "csv",
    async *readSheet(builder) {
      // Where the decimal separator is a comma, programs part the fields with something else.
      const survey = new ColumnSurvey(context, delimiter === "," ? "." : undefined);
      let fieldCount = 0;
      let surveyed = 1;
      const field = (_: number, column: number, text: string): void => {
        if (text !== "") survey.add(column, text);
        fieldCount++;
      };
      for await (const share of split({ field })) {
        surveyed = share;
        if (share * source.size >= SURVEYED_BYTES && !survey.hasOpenQuestions) break;
        yield 0;
      }
      builder.expectCells((SPARE_ROOM * fieldCount) / surveyed);
      yield* split(cellAdder(builder, new ValueTyper(builder, survey.conclude(), context)));
    },
  };
}

/** "Access denied", saved under the name of the workbook that was asked for. An export as .xls may be a header alone. */
function isMessage(sample: string, delimiter: string, name = ""): boolean {
  if (!WORKBOOK_NAME.test(name)) return false;
  const { length } = sample.trim().split(/[\r\n]+/, LONGEST_MESSAGE + 1);
  return delimiter === NO_DELIMITER ? length <= LONGEST_MESSAGE : length === 1 && !/\.xls$/i.test(name);
}

function cellAdder(builder: SheetBuilder, typer: ValueTyper): FieldHandler {
  const known = new KnownTexts(builder);
  let hasWarned = false;
  return {
    field(row, column, text) {
      if (text === "" || typer.addPlainNumber(row, column, text, PLAIN_STYLE) || known.addAgain(row, column, text)) {
        return;
      }
      const guarded = text[0] === "=" ? GUARDED_TEXT.exec(text) : null;
      if (guarded) builder.addText(row, column, guarded[1], PLAIN_STYLE);
      else typer.add(row, column, text, PLAIN_STYLE);
      known.remember(column, text);
    },
    unclosedQuote(row, column, isCutOff) {
      const range = formatAddress(row, column);
      if (isCutOff) throw corruptFile(`it ends inside the quoted field at ${range}, so it seems to be cut off`);
      if (hasWarned) return;
      hasWarned = true;
      const message = `The field at ${range} opens a quote that is never closed. The quote was read as part of its text.`;
      builder.warn({ code: "DAMAGED_PART", message, range });
    },
  };
}
