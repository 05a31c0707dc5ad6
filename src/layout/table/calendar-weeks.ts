import { Kind } from "../../model/cell.js";
import { NO_PARENT, RowRole, type TableBody } from "../blocks.js";
import type { Line } from "../grid/line.js";
import type { TableShape } from "./table-shape.js";

const WORKING_DAYS = 5;
const WEEK_DAYS = 7;
const SHORTEST_MONTH = 28;
const LONGEST_MONTH = 31;
const FEWEST_WEEKS = 2;
/** A year of weeks, with several lines of events under each. */
const LONGEST_CALENDAR = 500;

/**
 * In a calendar, each line of days is a section over its events, so that a chunk has an event under its day.
 * Undefined if the table is no calendar.
 *
 *   Mon   Tue       Wed   Thu   Fri
 *   3     4         5     6     7       ← days
 *         Dentist
 *   10    11        12    13    14      ← days
 */
export function readCalendar(table: TableShape): TableBody | undefined {
  const { rows, length } = table.body;
  const weeks = findWeeks(table);
  const withEvents = weeks.filter((week, at) => (weeks[at + 1] ?? length) > week + 1);
  if (withEvents.length === 0) return undefined;
  const roles = new Uint8Array(length);
  const parents = new Int32Array(length).fill(NO_PARENT);
  for (const week of withEvents) roles[week] = RowRole.Section;
  for (const [at, week] of weeks.entries()) parents.fill(week, week + 1, weeks[at + 1]);
  return { rows, roles, parents };
}

function findWeeks({ body, columns }: TableShape): number[] {
  if (body.length > LONGEST_CALENDAR || columns.length < WORKING_DAYS) return [];
  const days = body.lines().map(daysOf);
  const full = days.filter(({ length }) => length >= WORKING_DAYS);
  const isInOrder = full.every((week, at) => at === 0 || isNextWeek(full[at - 1], week));
  if (full.length < FEWEST_WEEKS || !isInOrder) return [];
  // A month may start and end with part of a week.
  const isPart = (part: readonly number[]): boolean =>
    isNextWeek(part, full[0]) || isNextWeek(full[full.length - 1], part);
  return days.flatMap((week, at) => (week.length >= WORKING_DAYS || isPart(week) ? at : []));
}

/** The days of a line that has nothing else, but for a label or a week's number before them. */
function daysOf(line: Line): number[] {
  if (line.count > WEEK_DAYS + 1) return [];
  const days = line.cells.map((cell) => dayIn(line, cell));
  const isRun = (run: readonly number[]): boolean =>
    run.every((day, at) => (at === 0 ? day > 0 : follows(run[at - 1], day, 1)));
  if (days.length <= WEEK_DAYS && isRun(days)) return days;
  return days.length > WORKING_DAYS && isRun(days.slice(1)) ? days.slice(1) : [];
}

/** A date's serial number, or the day of the month. NaN for anything else. */
function dayIn({ grid }: Line, cell: number): number {
  const { kinds, values } = grid.sheet.cells;
  if (kinds[cell] === Kind.Date) return Math.floor(values[cell]);
  const day = kinds[cell] === Kind.Number ? values[cell] : Number(grid.text(cell));
  return Number.isInteger(day) && day <= LONGEST_MONTH ? day : Number.NaN;
}

/** A weekend may lie between the two. */
function isNextWeek(week: readonly number[], next: readonly number[]): boolean {
  return follows(week[week.length - 1], next[0], WEEK_DAYS - WORKING_DAYS + 1);
}

function follows(day: number, later: number, mostDays: number): boolean {
  const isNewMonth = day > SHORTEST_MONTH - mostDays && day <= LONGEST_MONTH && later <= mostDays;
  return isNewMonth || (later > day && later - day <= mostDays);
}
