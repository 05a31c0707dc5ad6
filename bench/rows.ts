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

function againstPeer(job: string, file: string, peer: keyof typeof PEERS): Row {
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
      return [
        `\`${job}\` ${file}`,
        cost(we),
        `${PEERS[peer]}: ${cost(they)}`,
        ratio(they.ms / we.ms),
        ratio(we.megabytes / they.megabytes),
        time(floor.ms),
        time(we.stallMs),
      ];
    },
  };
}

/** A job on each workbook of a folder, in one process. Only the files that both sides read are counted. */
function overFolder(job: string, folder: string, peer: keyof typeof PEERS): Row {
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
        ratio(median(we) / median(they)),
        `${typical(floor)}; ${whole(floor)}`,
      ];
    },
  };
}

export function folderTable(folder: string): Table {
  return {
    header: ["Work", "sheetchunk: median file; all files", "Peer", "Times as slow", "Unzipping alone"],
    rows: [overFolder("toMarkdown", folder, "anydoc"), overFolder("toChunks", folder, "splitter")],
  };
}

/** A job on ledger-10x, beside another run of ours. */
function atScale(job: string, [baseJob, baseFile]: [string, string]): Row {
  return {
    id: `scale/${job}`,
    async cells(rounds) {
      const [large, base] = await measure([await ours(job, "ledger-10x.xlsx"), await ours(baseJob, baseFile)], rounds);
      return [
        `\`${job}\` ledger-10x.xlsx`,
        time(large.ms),
        `${Math.round(large.megabytes)} MB`,
        `\`${baseJob}\` ${baseFile}: ${time(base.ms)}`,
        ratio(large.ms / base.ms),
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
      ratio(cli.ms / node.ms),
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
    header: ["Work", "sheetchunk", "Peer", "Times as fast", "Share of its memory", "Unzipping alone", "Longest block"],
    rows: [
      againstPeer("toMarkdown", "ledger.xlsx", "anydoc"),
      againstPeer("toMarkdown", "wide.xlsx", "anydoc"),
      againstPeer("toMarkdown", "tickets.xlsx", "anydoc"),
      ...["ledger.xlsx", "wide.xlsx", "tickets.xlsx"].map((file) => againstPeer("toChunks", file, "splitter")),
      againstPeer("streamRows", "ledger.xlsx", "exceljs"),
      ...["ledger.xlsb", "ledger-65k.xls", "ledger-40k.ods", "ledger.csv"].map((file) =>
        againstPeer("toMarkdown", file, "anydoc"),
      ),
    ],
  },
  {
    header: ["Work", "Time", "Memory", "Compared with", "Ratio of times", "Longest block"],
    rows: [
      atScale("streamChunks", ["streamChunks", "ledger.xlsx"]),
      atScale("streamRows", ["streamRows", "ledger.xlsx"]),
      atScale("info", ["streamRows", "ledger-10x.xlsx"]),
      atScale("firstRows", ["streamRows", "ledger-10x.xlsx"]),
      startUp,
    ],
  },
  {
    header: ["Writing the ledger", "sheetchunk", "Peer", "Times as fast", "Longest block"],
    rows: [writing("ledger", "100,000"), writing("ledger-10x", "1,000,000")],
  },
  {
    header: ["Sheet, then ten times its size", "`toMarkdown`", "`toChunks`", "Memory of `toChunks`", "Longest block"],
    rows: Object.keys(SHAPES).map(shapeRow),
  },
];
