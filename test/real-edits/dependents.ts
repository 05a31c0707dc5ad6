import * as XLSX from "@e965/xlsx";

// Deliberately apart from the library's own reading of formulas, which it is there to check.
const REFERENCE =
  /(?:('(?:[^']|'')+'|[\p{L}\p{N}_.]+)!)?(?<![\p{L}\p{N}_.])(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\p{L}\p{N}_(])/gu;
const WORD = /[\p{L}_\\][\p{L}\p{N}_.]*/gu;

/** SheetJS's cells by "Sheet!A1". */
export function cellsOf(book) {
  const cells = new Map();
  for (const sheet of book.SheetNames) {
    for (const [address, cell] of Object.entries<XLSX.CellObject>(book.Sheets[sheet] ?? {})) {
      if (address[0] === "!" || (cell.t === "z" && !cell.f)) continue;
      const { r: row, c: column } = XLSX.utils.decode_cell(address);
      cells.set(`${sheet}!${address}`, {
        ...cell,
        v: cell.t === "z" ? undefined : cell.v,
        sheet,
        address,
        row,
        column,
      });
    }
  }
  return cells;
}

/** Each formula with the areas that it names. A table counts whole, and INDIRECT and OFFSET may read anything. */
export function formulasOf(book, cells, tables) {
  const names = book.Workbook?.Names ?? [];
  const areasIn = (text, home, depth = 0) => {
    const bare = text.replace(/"[^"]*"/g, "");
    const areas = Array.from(bare.matchAll(REFERENCE), ([, sheet, range]) =>
      areaOf(sheet?.replace(/^'|'$/g, "").replaceAll("''", "'") ?? home, range),
    );
    for (const word of new Set(bare.toLowerCase().match(WORD))) {
      if (word === "indirect" || word === "offset") areas.push({ isAnywhere: true });
      for (const table of tables) if (table.name.toLowerCase() === word) areas.push(areaOf(table.sheet, table.range));
      for (const { Name, Ref } of depth < 8 ? names : []) {
        if (Name.toLowerCase() === word) areas.push(...areasIn(Ref ?? "", home, depth + 1));
      }
    }
    return areas;
  };
  return [...cells]
    .filter(([, cell]) => cell.f || cell.F || cell.isInDataTable)
    .map(([key, cell]) => {
      if (cell.isInDataTable) return { key, cell, areas: [{ isAnywhere: true }] };
      const text = cell.f ?? cells.get(`${cell.sheet}!${cell.F.split(":")[0]}`)?.f ?? "";
      return { key, cell, areas: areasIn(text, cell.sheet) };
    });
}

export function areaOf(sheet, range) {
  const { s, e } = XLSX.utils.decode_range(range.replaceAll("$", ""));
  const end = (index) => (index >= 0 ? index : Number.POSITIVE_INFINITY);
  return { sheet: sheet.toLowerCase(), top: s.r || 0, left: s.c, bottom: end(e.r), right: end(e.c) };
}

export function isIn({ sheet, top, left, bottom, right }, cell) {
  const { row, column } = cell;
  return row >= top && row <= bottom && column >= left && column <= right && sheet === cell.sheet.toLowerCase();
}

/** The keys of all formulas that a cell leads to. */
export function dependentsOf(start, formulas) {
  const found = new Set();
  const reached = [start];
  let left = formulas;
  for (const cell of reached) {
    left = left.filter((formula) => {
      if (!formula.areas.some((area) => area.isAnywhere || isIn(area, cell))) return true;
      found.add(formula.key);
      reached.push(formula.cell);
      return false;
    });
  }
  return found;
}
