/** Where a row stands. */
export const Zone = { Outside: 0, Header: 1, Body: 2 } as const;
export type Zone = (typeof Zone)[keyof typeof Zone];
export const ZONE_COUNT = 3;

/** What is decided about a row. Each has its weights, and a row outside the tables scores 0. */
export const DECISIONS = ["isHeader", "isBody", "opensTable", "lacksHeader", "opensBody", "followsTable"] as const;
export type Decision = (typeof DECISIONS)[number];

/** A way from one row to the next. It scores the sum of its decisions about the next. */
export interface Move {
  readonly from: Zone;
  readonly to: Zone;
  readonly opensTable: boolean;
  /** Indexes into `DECISIONS`. */
  readonly decisions: readonly number[];
}

function move(from: Zone, to: Zone, ...decisions: Decision[]): Move {
  const opensTable = decisions.includes("opensTable");
  return { from, to, opensTable, decisions: decisions.map((decision) => DECISIONS.indexOf(decision)) };
}

const { Outside, Header, Body } = Zone;

/** A header must lead to a body. */
export const MOVES: readonly Move[] = [
  move(Outside, Outside),
  move(Outside, Header, "opensTable", "isHeader"),
  move(Outside, Body, "opensTable", "lacksHeader", "isBody"),
  move(Header, Header, "isHeader"),
  move(Header, Body, "opensBody", "isBody"),
  move(Body, Body, "isBody"),
  move(Body, Outside, "followsTable"),
  move(Body, Header, "followsTable", "opensTable", "isHeader"),
  move(Body, Body, "followsTable", "opensTable", "lacksHeader", "isBody"),
];

/** A set of moves, as a bit for each. */
export function movesWhere(isAllowed: (move: Move) => boolean): number {
  return MOVES.reduce((bits, one, at) => (isAllowed(one) ? bits | (1 << at) : bits), 0);
}

export const ANY_MOVE = movesWhere(() => true);
export const ENDING_MOVES = movesWhere(({ to }) => to === Outside);
