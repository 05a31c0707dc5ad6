import { date, type RichCell } from "../../fixtures/xlsx.js";
import type { Author } from "./author.js";
import type { Term } from "./words.js";

/** Makes the value of a field in the record with the given index. */
export type Filler = (at: number) => RichCell;

export function dayOfYear(author: Author, day: number, format = author.dateFormat): RichCell {
  const iso = new Date(Date.UTC(author.year, 0, 1 + day)).toISOString().slice(0, 10);
  return format && !author.csv ? date(iso, format) : { value: iso };
}

const text = (make: (author: Author) => string) => (author: Author) => (): RichCell => ({ value: make(author) });
const oneOf = (term: Term) => text((author) => author.say(term));

function dates(author: Author): Filler {
  const [first, step] = [author.below(300), author.between(1, 6)];
  return (at) => dayOfYear(author, first + at * step);
}

function money(author: Author): Filler {
  const [most, cents] = [10 ** author.between(2, 6), author.pick([1, 100])];
  const zeros = author.pick([0, 0, 0, 0.1, 0.6]);
  return () => ({ value: author.chance(zeros) ? 0 : author.below(most * cents) / cents, format: author.moneyFormat });
}

const clock = (hour: number) => (author: Author) => (): RichCell => {
  const value = hour + author.below(3);
  return author.csv ? { value: `${value}:00` } : { value: value / 24, format: "h:mm" };
};

const FILLERS = {
  number: () => (at) => ({ value: at + 1 }),
  code: (author) => {
    const [prefix, first] = [author.pick(["", "A-", "PX", `${author.year}/`]), author.between(100, 90_000)];
    return (at) => ({ value: prefix ? prefix + (first + at) : first + at });
  },
  item: text((author) => author.say("things") + (author.maybe(0.3, ` ${author.between(2, 90)}0 mm`) ?? "")),
  person: text((author) => {
    const names = [author.say("given"), author.say("family")];
    return author.join(...(author.spaced ? names : names.reverse()));
  }),
  company: text((author) => author.say("firms", author.say("places"))),
  team: oneOf("teams"),
  place: oneOf("places"),
  address: text((author) => author.say("streets", author.between(1, 240))),
  phone: text((author) => `555-01${author.between(10, 99)}`),
  email: text((author) => `${author.name().toLowerCase()}@example.com`),
  date: dates,
  due: dates,
  arrival: clock(7),
  departure: clock(16),
  hours: (author) => () => ({ value: author.between(1, 20) / 2 }),
  quantity: (author) => () => ({ value: author.recordCount(60) }),
  unit: oneOf("units"),
  price: money,
  amount: money,
  share: (author) => () => ({ value: author.below(101) / 100, format: "0%" }),
  status: oneOf("states"),
  task: oneOf("tasks"),
  question: text((author) => author.clause("questions")),
  answer: text((author) => author.prose()),
  remark: text((author) => (author.chance(0.6) ? author.say("asides") : author.prose(1))),
} satisfies Partial<Record<Term, (author: Author) => Filler>>;

export type Field = keyof typeof FILLERS;

export const FIGURES: Field[] = ["quantity", "price", "amount", "share", "hours"];
export const PARTICULARS: Field[] = ["person", "company", "team", "place", "address", "phone", "email", "code", "date"];

export const fillerFor = (author: Author, field: Field): Filler => FILLERS[field](author);
