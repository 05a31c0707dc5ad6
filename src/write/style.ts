/** How cells look. A colour is "#RRGGBB". An edit keeps whatever a style leaves out. */
export interface Style {
  /** A number format, as Excel spells it: "#,##0.00", "0%", "yyyy-mm-dd". */
  readonly format?: string | undefined;
  readonly bold?: boolean | undefined;
  readonly italic?: boolean | undefined;
  readonly underline?: boolean | undefined;
  readonly strike?: boolean | undefined;
  /** The colour of the text. */
  readonly color?: string | undefined;
  /** The colour behind the text. */
  readonly fill?: string | undefined;
  readonly font?: string | undefined;
  /** In points. */
  readonly fontSize?: number | undefined;
  readonly align?: "left" | "center" | "right" | undefined;
  readonly verticalAlign?: "top" | "center" | "bottom" | undefined;
  readonly wrap?: boolean | undefined;
  /** A line on all four sides of each cell. */
  readonly border?: "none" | "thin" | "medium" | "thick" | undefined;
}
