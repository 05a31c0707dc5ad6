// Users' programs rely on every name in this file. Add to a list when the surface grows, and never take a name away.
import { describe, expect, test, vi } from "vitest";
import { buildProgram } from "../src/cli/program.js";
import { checkIndexOptions, checkOptions, checkSearchOptions } from "../src/options/check-options.js";
import { workbookTools } from "../src/tools/index.js";
import { choicesOf, ENTRIES, exportsOf, keysOf } from "./support/surface.js";

const words = (list: string): string[] => list.split(/\s+/).filter(Boolean).sort();

const EXPORTS = {
  sheetchunk: {
    values: `toMarkdown toText toChunks toPrompt toRecords streamMarkdown streamText streamChunks streamDocuments
      streamRows openWorkbook findRegions describe find query diff calculate goalSeek trace mapFormulas readMacros SheetchunkError
      createIndex`,
    types: `Source OpenOptions ReadOptions TextOptions Limits Progress ErrorCode Warning WarningCode
      Chunk ChunkMetadata ChunkOptions SheetDocument SheetMetadata DocumentOptions Prompt PromptOptions WorkbooksPrompt
      Sources WorkbookFailure WorkbookHit WorkbooksDescription WorkbooksFindResult
      IndexOptions SearchOptions SearchIndex Searchable SearchEmbedder Scored
      Row TableRecord RecordOptions SchemaOptions InvalidRow RowIssue
      Workbook WorkbookFormat WorkbookProperties DefinedName SheetInfo SheetState
      Sheet SheetRow Cell CellType CellValue DeclaredTable ValidationList
      Annotation Chart ChartSeries Checkbox Comment Picture TextBox
      Arrow ChartPoint PivotTable PivotValue MacroModule DescribePicture PictureToDescribe
      Region RegionColumn RegionOptions RegionRole
      Layout SheetLayout TableLayout FormLayout LayoutFunction LayoutContext
      DescribeOptions WorkbookDescription SheetDescription RegionDescription TableDescription ColumnDescription
      ProseDescription FindOptions FindResult Hit QueryOptions QueryResult SqlValue
      DiffOptions DiffResult DiffChange RowChange CellChange CellVersion
      CalculateOptions CalculatedValues GoalSeekOptions GoalSeekResult TraceOptions Trace TraceNode
      FormulaMapOptions FormulaMap SheetFormulas FormulaPattern PatternBreak CellFormatting CellGroup`,
  },
  "sheetchunk/langchain": {
    values: "SpreadsheetLoader langchainSink spreadsheetLoaders spreadsheetTools",
    types: "DocumentMetadata LangchainSinkOptions SpreadsheetLoaderOptions SpreadsheetToolOptions",
  },
  "sheetchunk/llamaindex": {
    values: "SpreadsheetReader spreadsheetReaders spreadsheetTools toNodes",
    types: "DocumentMetadata SpreadsheetReaderOptions SpreadsheetToolOptions",
  },
  "sheetchunk/ai-sdk": {
    values: "spreadsheetTools",
    types: "SpreadsheetTool SpreadsheetToolOptions",
  },
  "sheetchunk/tools": {
    values: "workbookTools",
    types: "StrictWorkbookTool ToolEffect ToolOptions ToolResult WorkbookTool Workbooks",
  },
  "sheetchunk/write": {
    values: "writeWorkbook streamWorkbook editWorkbook draftTools",
    types: `DraftToolOptions DraftTools SavedWorkbook
      ColumnToWrite RowsToWrite SheetToWrite TableToWrite WorkbookToWrite WriteOptions
      AddSheetOperation AppendOperation CopySheetOperation DeleteSheetOperation LinesOperation RenameSheetOperation
      SetFieldOperation Style EditOptions EditResult EditValue SetOperation ClearOperation SetFormulaOperation ReplaceOperation Operation
      LookOperation StyleOperation WidthOperation HeightOperation HideOperation MergeOperation FreezeOperation UnfreezeOperation
      TableOperation NameOperation RemoveNameOperation LinkOperation CommentOperation DropdownOperation RemoveOperation
      ConditionalFormatOperation PictureOperation CheckboxOperation TextBoxOperation ChartOperation`,
  },
  "sheetchunk/mcp": {
    values: "mcpServerFactory serveHttp serveStdio",
    types: "HttpOptions McpOptions RunningHttpServer RunningServer",
  },
  "sheetchunk/ingest": {
    values: "ingest jsonlSink openIngester planIngest",
    types: `IngestOptions IngestProgress IngestSummary FileResult Failure Sink Change StoredChunk StoredWorkbook
      ChunkSettings PlanOptions IngestPlan IngestTask Ingester IngesterOptions ListedFile FileDetails FileMetadata`,
  },
  "sheetchunk/pgvector": {
    values: "pgvectorSink",
    types: "Embedder PgPool PgliteDatabase PgvectorOptions",
  },
  "sheetchunk/lancedb": {
    values: "lancedbSink",
    types: "LancedbOptions LancedbSink",
  },
  "sheetchunk/bullmq": {
    values: "enqueue listFailedJobs startWorker",
    types: "EnqueueOptions EnqueueSummary FailedJob QueueAddress QueueWorker WorkerOptions",
  },
};

describe("exports", () => {
  test("the package has these entries", () => {
    expect(ENTRIES.toSorted()).toEqual(Object.keys(EXPORTS).sort());
  });

  test.each(Object.entries(EXPORTS))("%s has its values and types, and no others", (entry, { values, types }) => {
    expect(exportsOf(entry)).toEqual({ values: words(values), types: words(types) });
  });
});

describe("options", () => {
  const PARSING = "encoding delimiter quote quoteEscape decimalSeparator dateOrder calculate today limits";
  const OPEN = `${PARSING} name password signal onWarning onProgress`;
  const TABLES = "sheets range includeHidden headerRowCount layout";
  const TEXT = `${TABLES} values formulas`;
  const CHUNKING = `${TEXT} format metadata maxTokens maxRows tokenizer context boundaries summaries`;
  const RECORDS = `${OPEN} ${TABLES} table rowNumbers allRows typeText`;
  const TOOLS = `${PARSING} password onWarning includeHidden maxTokens tokenizer layout macros strict drafts`;
  const PLAN = `${PARSING} ${CHUNKING} sink base prune forFile tableRange`;
  const THREADS = "password describePicture threads concurrency timeoutSeconds maxMemoryMb tokenizerVersion verify";

  const OPTIONS = {
    sheetchunk: {
      OpenOptions: OPEN,
      ReadOptions: `${OPEN} sheets range includeHidden values`,
      TextOptions: `${OPEN} ${TEXT} describePicture`,
      DocumentOptions: `${OPEN} ${TEXT} format metadata sourceId describePicture`,
      ChunkOptions: `${OPEN} ${CHUNKING} sourceId describePicture`,
      PromptOptions: `${OPEN} ${TEXT} format maxTokens tokenizer question describePicture`,
      RecordOptions: RECORDS,
      SchemaOptions: `${RECORDS} schema onInvalidRow`,
      RegionOptions: "range headerRowCount layout",
      DescribeOptions: `${OPEN} ${TABLES} regions`,
      FindOptions: `${OPEN} ${TABLES} by exact maxResults`,
      QueryOptions: `${OPEN} ${TABLES} maxRows maxBytes allRows typeText`,
      DiffOptions: `${OPEN} ${TABLES} maxResults`,
      CalculateOptions: `${OPEN} set get`,
      GoalSeekOptions: `${OPEN} set get target change min max`,
      TraceOptions: `${OPEN} includeHidden direction depth maxNodes layout`,
      FormulaMapOptions: `${OPEN} ${TABLES}`,
      IndexOptions: "embeddings vectors signal",
      SearchOptions: "limit filter vector signal",
    },
    "sheetchunk/langchain": {
      LangchainSinkOptions: "store records keepVectors batchSize batchTokens",
      SpreadsheetLoaderOptions: `${OPEN} ${CHUNKING} sourceId mode describePicture`,
      SpreadsheetToolOptions: TOOLS,
    },
    "sheetchunk/llamaindex": {
      SpreadsheetReaderOptions: `${OPEN} ${CHUNKING} sourceId mode describePicture`,
      SpreadsheetToolOptions: TOOLS,
    },
    "sheetchunk/ai-sdk": { SpreadsheetToolOptions: TOOLS },
    "sheetchunk/tools": { ToolOptions: TOOLS },
    "sheetchunk/write": {
      DraftToolOptions: "onSave overwrite ignoreProtection",
      WriteOptions: "signal onWarning decimalSeparator dateOrder timeZone",
      EditOptions: `${OPEN} maxResults ignoreProtection`,
    },
    "sheetchunk/mcp": { McpOptions: `${TOOLS} roots`, HttpOptions: `${TOOLS} roots host port token allowedHosts` },
    "sheetchunk/ingest": {
      IngestOptions: `${PLAN} ${THREADS} origin dryRun signal onWarning onProgress`,
      PlanOptions: PLAN,
      IngesterOptions: `${THREADS} tokenizer sink base`,
    },
    "sheetchunk/pgvector": { PgvectorOptions: "db embeddings table schema batchSize batchTokens" },
    "sheetchunk/lancedb": { LancedbOptions: "db embeddings prefix batchSize batchTokens" },
    "sheetchunk/bullmq": {
      EnqueueOptions: `${PLAN} queue queueName attempts backoffSeconds`,
      WorkerOptions: `${THREADS} tokenizer sink base queue queueName lockSeconds onResult onError`,
    },
  };

  test.each(ENTRIES)("those of %s keep their names", (entry) => {
    const types = exportsOf(entry).types.filter((name) => name.endsWith("Options"));
    const pinned = Object.entries(OPTIONS[entry]).map(([type, names]) => [type, words(names)]);
    expect(Object.fromEntries(types.map((type) => [type, keysOf(entry, type)]))).toEqual(Object.fromEntries(pinned));
  });

  test("the main entry takes at run time exactly those that its types offer", () => {
    const { IndexOptions, SearchOptions, ...shared } = OPTIONS.sheetchunk;
    expect(() => checkIndexOptions({ unheardOf: 1 })).toThrow(`The options are ${words(IndexOptions).join(", ")}.`);
    expect(() => checkSearchOptions({ unheardOf: 1 })).toThrow(`The options are ${words(SearchOptions).join(", ")}.`);
    const offered = [...new Set(words(Object.values(shared).join(" ")))];
    expect(() => checkOptions({ unheardOf: 1 })).toThrow(`The options are ${offered.join(", ")}.`);
  });

  test("a layout keeps its keys, which users' files hold", () => {
    const types = ["Layout", "SheetLayout", "TableLayout", "FormLayout", "LayoutContext"];
    const keys = ["sheets", "tables forms ignore", "range headerRows name title", "range title", "source signal"];
    expect(types.map((type) => keysOf("sheetchunk", type))).toEqual(keys.map(words));
  });

  test("the limits keep their names", () => {
    const limits = `maxFileBytes maxInflatedBytes maxCells maxTextLength maxXmlDepth maxXmlTokenBytes maxXmlNodes
      maxCsvRowLength maxOutputLength maxQueryMs maxCalculationMs`;
    expect(keysOf("sheetchunk", "Limits")).toEqual(words(limits));
  });
});

test("the error codes stay", () => {
  const codes = `FILE_NOT_FOUND FILE_UNREADABLE EMPTY_FILE UNSUPPORTED_FORMAT CORRUPT_FILE PASSWORD_REQUIRED
    WRONG_PASSWORD LIMIT_EXCEEDED SHEET_NOT_FOUND RANGE_NOT_FOUND TABLE_NOT_FOUND AMBIGUOUS_TABLE MISSING_COLUMN
    INVALID_ROW INVALID_QUERY INVALID_OPTION MISSING_DEPENDENCY NEEDS_NODE SOURCE_CONFLICT SINK_FAILED QUEUE_FAILED
    SINK_UNUSABLE UNSUPPORTED_VERSION ABORTED CANNOT_WRITE INVALID_OPERATION SAVE_REFUSED`;
  expect(choicesOf("sheetchunk", "ErrorCode")).toEqual(words(codes));
});

test("the warning codes stay", () => {
  const codes = `HIDDEN_SHEET HIDDEN_ROWS HIDDEN_COLUMNS HIDDEN_COLUMNS_INCLUDED ROWS_LEFT_OUT MIXED_COLUMN
    EMPTY_RANGE VALUES_AS_TEXT NESTED_ROWS TOTAL_MISMATCH MIXED_UNITS SHARED_VALUES STRUCK_OUT
    UNCALCULATED_FORMULA UNDECODED_FORMULA UNEVALUATED_FORMAT GUESSED_ENCODING AMBIGUOUS_VALUES DAMAGED_PART
    AMBIGUOUS_QUOTES UNEVEN_ROWS UNDESCRIBED_PICTURE
    TABLES_DIFFER UNREAD_WORKBOOK WRONG_CHECKSUM OUTDATED_PIVOT_TABLE BROKEN_SIGNATURE INVALID_ROW DOUBTFUL_LAYOUT RENAMED_COLUMN`;
  expect(choicesOf("sheetchunk", "WarningCode")).toEqual(words(codes));
});

test("a chunk's metadata keeps its keys", () => {
  const keys = `source sourceId sheet sheetIndex kind range tableRange headerRange title section columns formulas
    formulaCount chunkIndex tokens`;
  expect(keysOf("sheetchunk", "ChunkMetadata")).toEqual(words(keys));
});

test("each tool keeps its name and its arguments", () => {
  const tools = workbookTools(["old.xlsx", "new.xlsx"]);
  expect(
    Object.fromEntries(tools.map(({ name, inputSchema }) => [name, Object.keys(inputSchema.properties).sort()])),
  ).toEqual({
    list_workbooks: words("filter cursor"),
    describe_workbook: words("workbook sheet cursor"),
    read_range: words("workbook range formulas styles cursor"),
    find_cells: words("workbook text by exact sheet cursor"),
    query_tables: words("workbook sql cursor"),
    trace_cell: words("workbook cell direction depth cursor"),
    map_formulas: words("workbook sheet cursor"),
    what_if: words("workbook set get cursor"),
    diff_workbooks: words("old new sheet cursor"),
    search_workbooks: words("text workbook cursor"),
    goal_seek: words("workbook get target change min max set cursor"),
  });
});

describe("the command line", () => {
  const PARSING =
    "--password --encoding --delimiter --quote --quote-escape --decimal-separator --date-order --calculate --today --limits";
  const FILE = `${PARSING} --name --progress`;
  const TABLES = `--sheet --range --include-hidden --no-include-hidden --no-hidden-rows --no-hidden-columns
    --header-row-count --layout`;
  const TEXT = `${TABLES} --values --formulas`;
  const CHUNKING = `${TEXT} --max-tokens --max-rows --tokenizer --format --context --boundaries --metadata`;
  const STORE =
    "--out --sink --verify --base --threads --concurrency --timeout-seconds --max-memory-mb --queue --queue-name";

  const COMMANDS = {
    "markdown <file...>": `${FILE} ${TEXT} --out`,
    "text <file...>": `${FILE} ${TEXT} --out`,
    "chunks <file...>": `${FILE} ${CHUNKING} --source-id --summaries --out`,
    "view <file>": `${FILE} ${CHUNKING} --source-id --out`,
    "records <file...>": `${FILE} ${TABLES} --table --row-numbers --all-rows --type-text --schema --on-invalid-row --out`,
    "prompt <file...>": `${FILE} ${TEXT} --max-tokens --question --tokenizer --format --json --out`,
    "info|describe <file...>": `${FILE} ${TABLES} --no-regions --json --out`,
    "find <file...> <text>": `${FILE} ${TABLES} --by --exact --max-results --json --out`,
    "query <file...> <sql>": `${FILE} ${TABLES} --max-rows --max-bytes --all-rows --no-type-text --json --out`,
    "search <path...> <question>": `${PARSING} ${TEXT} --max-tokens --max-rows --tokenizer --format --context --summaries
      --limit --embeddings --table --schema --json`,
    "diff <old> <new>": `${FILE} ${TABLES} --max-results --json`,
    "calc|calculate <file>": `${FILE} --set --get --target --change --min --max --json`,
    "trace <file> <cell>": `${FILE} --direction --depth --max-nodes --include-hidden --layout --json`,
    "formulas <file...>": `${FILE} ${TABLES} --json --out`,
    "macros <file...>": `${FILE} --module --list --json --out`,
    "write <file...>":
      "--out --from --name --encoding --delimiter --quote --quote-escape --decimal-separator --date-order --limits",
    "edit <file> [operations]": `--name --password --decimal-separator --date-order --calculate --today --limits --progress
      --set --out --in-place --dry-run --ignore-protection --max-results --json`,
    "ingest <path...>": `${PARSING} ${CHUNKING} --summaries ${STORE} --prune --dry-run --table-range --attempts --backoff-seconds`,
    worker: `${STORE} --password --drain --list-failed --lock-seconds`,
    mcp: `${PARSING} --root --max-tokens --tokenizer --layout --macros --allow-edit --allow-overwrite --http --port --host --token --allow-host`,
  };

  vi.stubGlobal("PACKAGE_VERSION", "unbuilt");
  const { commands } = buildProgram();

  test("each command keeps its names, its arguments and its flags", () => {
    const found = commands.map((command) => [
      [command.name(), ...command.aliases()].join("|") + command.usage().replace("[options]", ""),
      command.options.map(({ long }) => long).sort(),
    ]);
    const pinned = Object.entries(COMMANDS).map(([usage, flags]) => [usage, words(flags)]);
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(pinned));
  });

  test("these variables of the environment stand for flags", () => {
    const flags = commands.flatMap(({ options }) => options).filter(({ envVar }) => envVar);
    expect(Object.fromEntries(flags.map(({ envVar, long }) => [envVar, long]))).toEqual({
      SHEETCHUNK_PASSWORD: "--password",
      SHEETCHUNK_QUEUE: "--queue",
      SHEETCHUNK_MCP_TOKEN: "--token",
    });
  });
});
