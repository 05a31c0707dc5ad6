import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { SHAPES } from "./make/shapes.js";
import { workbook } from "./make/workbooks.js";
import { type Command, type Figures, measure, median } from "./measure.js";

export interface Row {
  /** What the command line chooses it by. */
  readonly id: string;
  cells(rounds: number): Promise<string[]>;
}

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly Row[];
}

const PEERS = { anydoc: "anydoc", splitter: "anydoc + splitter", exceljs: "exceljs" };

const ours = async (job: string, file: string): Promise<Command> => ["bench/jobs/ours.mjs", job, await workbook(file)];
const time = (ms: number): string =>
  ms < 995 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 9995 ? 2 : 1)} s`;
const cost = ({ ms, megabytes }: Figures): string => time(ms) + (megabytes ? `, ${Math.round(megabytes)} MB` : "");
const ratio = (value: number): string => `${value.toFixed(value < 1 ? 2 : 1)}×`;

/** A figure with its goal, and a mark if it falls short. */
function judged(figure: string, goal: string, isMet: boolean): string {
  return `${figure} (${isMet ? goal : `**misses** ${goal}`})`;
}
const atLeast = (value: number, goal: number): string => judged(ratio(value), `≥ ${goal}`, value >= goal);
const atMost = (value: number, goal: number): string => judged(ratio(value), `≤ ${goal}`, value <= goal);

function againstPeer(job: string, file: string, peer: keyof typeof PEERS, speed: number, memory?: number): Row {
  return {
    id: `peers/${job}/${file}`,
    async cells(rounds) {
      const path = await workbook(file);
      const commands = [
        await ours(job, file),
        ["bench/peers/jobs.mjs", peer, path],
        ["bench/jobs/floor.mjs", "inflate", path],
      ];
      const [we, they, floor] = await measure(commands, rounds);
      const share = we.megabytes / they.megabytes;
      return [
        `\`${job}\` ${file}`,
        cost(we),
        `${PEERS[peer]}: ${cost(they)}`,
        atLeast(they.ms / we.ms, speed),
        memory ? atMost(share, memory) : ratio(share),
        time(floor.ms),
        time(we.stallMs),
      ];
    },
  };
}

/** A job on each workbook of a folder, in one process. Only the files that both sides read are counted. */
function overFolder(job: string, folder: string, peer: keyof typeof PEERS, mostTime: number): Row {
  return {
    id: `folder/${job}`,
    async cells(rounds) {
      const commands = [
        ["bench/jobs/ours.mjs", job, folder],
        ["bench/peers/jobs.mjs", peer, folder],
        ["bench/jobs/floor.mjs", "inflate", folder],
      ];
      const all = (await measure(commands, rounds)).map(({ fileMs }) => fileMs);
      const isRead = (at: number): boolean => !Number.isNaN(all[0][at] + all[1][at] + all[2][at]);
      const [we, they, floor] = all.map((times) => times.filter((_, at) => isRead(at)));
      const typical = (times: number[]): string => `${median(times).toFixed(1)} ms`;
      const whole = (times: number[]): string => time(times.reduce((sum, ms) => sum + ms));
      return [
        `\`${job}\`, ${we.length} of ${all[0].length} files`,
        `${typical(we)}; ${whole(we)}`,
        `${PEERS[peer]}: ${typical(they)}; ${whole(they)}`,
        atMost(median(we) / median(they), mostTime),
        `${typical(floor)}; ${whole(floor)}`,
      ];
    },
  };
}

export function folderTable(folder: string): Table {
  return {
    header: ["Work", "sheetchunk: the median file; all", "Peer", "Ratio of medians", "Floor"],
    rows: [overFolder("toMarkdown", folder, "anydoc", 2), overFolder("toChunks", folder, "splitter", 1)],
  };
}

/** A job on ledger-10x, beside another run of ours. */
function atScale(
  job: string,
  [baseJob, baseFile]: [string, string],
  goals: { time?: number; megabytes?: number },
): Row {
  return {
    id: `scale/${job}`,
    async cells(rounds) {
      const [large, base] = await measure([await ours(job, "ledger-10x.xlsx"), await ours(baseJob, baseFile)], rounds);
      const memory = `${Math.round(large.megabytes)} MB`;
      return [
        `\`${job}\` ledger-10x.xlsx`,
        time(large.ms),
        goals.megabytes ? judged(memory, `≤ ${goals.megabytes}`, large.megabytes <= goals.megabytes) : memory,
        `\`${baseJob}\` ${baseFile}: ${time(base.ms)}`,
        goals.time ? atMost(large.ms / base.ms, goals.time) : ratio(large.ms / base.ms),
        time(large.stallMs),
      ];
    },
  };
}

const startUp: Row = {
  id: "scale/start-up",
  async cells(rounds) {
    const [cli, node] = await measure(
      [
        ["dist/cli.js", "markdown", await workbook("small.xlsx")],
        ["-e", "0"],
      ],
      rounds,
    );
    return [
      "`sheetchunk markdown` small.xlsx",
      time(cli.ms),
      "",
      `\`node -e 0\`: ${time(node.ms)}`,
      atMost(cli.ms / node.ms, 2),
      "",
    ];
  },
};

function shapeRow(name: string): Row {
  const { size, unit } = SHAPES[name];
  return {
    id: `shapes/${name}`,
    async cells(rounds) {
      const jobs = ["toMarkdown", name === "tokenizer" ? "toChunksSlowly" : "toChunks"];
      const commands: Command[] = [];
      for (const job of jobs) commands.push(await ours(job, `${name}.xlsx`), await ours(job, `${name}-10x.xlsx`));
      const all = await measure(commands, Math.ceil(rounds / 3));
      const growth = (small: Figures, large: Figures): string =>
        `${time(small.callMs)} → ${time(large.callMs)}, ${ratio(large.callMs / small.callMs)}`;
      return [
        `${size.toLocaleString("en")} ${unit}`,
        growth(all[0], all[1]),
        growth(all[2], all[3]),
        `${Math.round(all[2].megabytes)} → ${Math.round(all[3].megabytes)} MB`,
        `${time(Math.max(all[0].stallMs, all[2].stallMs))} → ${time(Math.max(all[1].stallMs, all[3].stallMs))}`,
      ];
    },
  };
}

/** The ledger's rows are made as they are written, by the same code on both sides. */
function writing(job: string, rows: string): Row {
  return {
    id: `peers/write/${job}`,
    async cells(rounds) {
      const out = join(await mkdtemp(join(tmpdir(), "sheetchunk-bench-")), "ledger.xlsx");
      await writeFile(out, "");
      const commands = ["bench/jobs/write.mjs", "bench/peers/write.mjs"].map((script) => [script, job, out]);
      const [we, they] = await measure(commands, rounds).finally(() => rm(dirname(out), { recursive: true }));
      return [
        `\`streamWorkbook\`, ${rows} rows`,
        cost(we),
        `exceljs: ${cost(they)}`,
        ratio(they.ms / we.ms),
        time(we.stallMs),
      ];
    },
  };
}

export const TABLES: readonly Table[] = [
  {
    header: ["Work", "sheetchunk", "Peer", "As fast", "Memory", "Floor", "Stall"],
    rows: [
      againstPeer("toMarkdown", "ledger.xlsx", "anydoc", 4, 0.5),
      againstPeer("toMarkdown", "wide.xlsx", "anydoc", 4, 0.5),
      againstPeer("toMarkdown", "tickets.xlsx", "anydoc", 2),
      ...["ledger.xlsx", "wide.xlsx", "tickets.xlsx"].map((file) => againstPeer("toChunks", file, "splitter", 4)),
      againstPeer("streamRows", "ledger.xlsx", "exceljs", 5),
      ...["ledger.xlsb", "ledger-65k.xls", "ledger-40k.ods", "ledger.csv"].map((file) =>
        againstPeer("toMarkdown", file, "anydoc", 1),
      ),
    ],
  },
  {
    header: ["Work", "Time", "Memory", "Beside", "Ratio of times", "Stall"],
    rows: [
      atScale("streamChunks", ["streamChunks", "ledger.xlsx"], { time: 11, megabytes: 350 }),
      atScale("streamRows", ["streamRows", "ledger.xlsx"], { megabytes: 150 }),
      atScale("info", ["streamRows", "ledger-10x.xlsx"], { time: 0.1 }),
      atScale("firstRows", ["streamRows", "ledger-10x.xlsx"], { time: 0.1 }),
      startUp,
    ],
  },
  {
    header: ["Writing the ledger", "sheetchunk", "Peer", "As fast", "Stall"],
    rows: [writing("ledger", "100,000"), writing("ledger-10x", "1,000,000")],
  },
  {
    header: ["Shape, then ten times that", "`toMarkdown`", "`toChunks`", "Memory of `toChunks`", "Stall"],
    rows: Object.keys(SHAPES).map(shapeRow),
  },
];
