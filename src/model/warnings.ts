export type WarningCode =
  | "HIDDEN_SHEET"
  | "HIDDEN_ROWS"
  | "HIDDEN_COLUMNS"
  | "HIDDEN_COLUMNS_INCLUDED"
  | "EMPTY_RANGE"
  | "DOUBTFUL_LAYOUT"
  | "ROWS_LEFT_OUT"
  | "MIXED_COLUMN"
  | "VALUES_AS_TEXT"
  | "NESTED_ROWS"
  | "TOTAL_MISMATCH"
  | "MIXED_UNITS"
  | "SHARED_VALUES"
  | "STRUCK_OUT"
  | "TABLES_DIFFER"
  | "UNREAD_WORKBOOK"
  | "UNCALCULATED_FORMULA"
  | "UNDECODED_FORMULA"
  | "UNEVALUATED_FORMAT"
  | "GUESSED_ENCODING"
  | "AMBIGUOUS_VALUES"
  | "AMBIGUOUS_QUOTES"
  | "UNEVEN_ROWS"
  | "UNDESCRIBED_PICTURE"
  | "DAMAGED_PART"
  | "WRONG_CHECKSUM"
  | "OUTDATED_PIVOT_TABLE"
  | "BROKEN_SIGNATURE"
  | "RENAMED_COLUMN"
  | "INVALID_ROW";

/** Something was left out, guessed at or damaged, and the read went on. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
  /** In a call over several workbooks: the one that it is about. */
  readonly workbook?: string;
  readonly sheet?: string;
  readonly range?: string;
}

export type Warn = (warning: Warning) => void;
