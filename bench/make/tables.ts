import { type Dice, times } from "./dice.js";
import { type Sheet, Style, table } from "./sheet.js";

/** Short cells of every type, and a formula in each row. */
export function ledger(dice: Dice, rows: number): Sheet {
  const customers = times(5000, () => `${dice.name()} ${dice.pick(["Ltd", "GmbH", "Inc.", "& Sons", "Trading"])}`);
  const products = times(300, () => `${dice.name()} ${dice.pick(["valve", "cable", "bracket", "sensor", "filter"])}`);
  const names = [
    "Order",
    "Date",
    "Customer",
    "Region",
    "Product",
    "Quantity",
    "Unit price",
    "Discount",
    "Total",
    "Paid",
  ];
  return table(names, rows, (row) => {
    const quantity = 1 + dice.below(500);
    const price = dice.below(100_000) / 100;
    const discount = dice.below(300) / 1000;
    return [
      100_000 + row,
      { value: 44_000 + dice.below(1800), style: Style.date },
      dice.pickSkewed(customers),
      dice.pick(["North", "South", "East", "West"]),
      dice.pick(products),
      quantity,
      { value: price, style: Style.money },
      { value: discount, style: Style.percent },
      { value: quantity * price * (1 - discount), style: Style.money, isTotal: true },
      dice.share() < 0.8,
    ];
  });
}

/** Mostly prose. */
export function tickets(dice: Dice, rows: number): Sheet {
  return table(["Ticket", "Opened", "Reporter", "Status", "Subject", "Description"], rows, (row) => [
    `T-${row}`,
    { value: 45_000 + dice.below(700), style: Style.date },
    `${dice.name()} ${dice.name()}`,
    dice.pick(["open", "waiting", "closed"]),
    dice.sentence(),
    times(1 + dice.below(6), () => dice.sentence()).join(dice.share() < 0.2 ? "\n" : " "),
  ]);
}

/** Measurements, in rows that no chunk can hold whole. */
export function wide(dice: Dice, rows: number, columns: number): Sheet {
  const names = ["Sample", ...times(columns - 1, (at) => `${dice.name()} level ${at + 1}`)];
  return table(names, rows, (row) => [
    `S${row}`,
    ...times(columns - 1, () => (dice.share() < 0.1 ? null : dice.below(1e6) / 1000)),
  ]);
}
