import { createHash } from "node:crypto";
import { chmodSync, cpSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { type PlanOptions, planIngest, type StoredWorkbook } from "sheetchunk/ingest";
import { describe, expect, onTestFinished, test } from "vitest";
import { tree } from "./folders.js";

/** Files that each hold their own name, and a list of what was planned, which stands for a store. */
function setUp(...names: string[]) {
  const { at, write } = tree(Object.fromEntries(names.map((name) => [name, name])));
  const home = process.cwd();
  onTestFinished(() => process.chdir(home));
  const cd = (folder: string) => process.chdir(at(folder));
  cd("");
  const stored = new Map<string, StoredWorkbook>();

  async function plan(paths: string | string[], options: PlanOptions = {}) {
    const { tasks, failures } = await planIngest(paths, { sink: { workbooks: () => stored.values() }, ...options });
    for (const { action, sourceId, path } of tasks) {
      if (action === "remove") stored.delete(sourceId);
      else {
        const fingerprint = `${createHash("sha256").update(readFileSync(path)).digest("hex")}:`;
        stored.set(sourceId, { sourceId, path, fingerprint, chunkCount: 1 });
      }
    }
    const idsTo = (wanted: string) => tasks.filter(({ action }) => action === wanted).map(({ sourceId }) => sourceId);
    return { ids: idsTo("ingest"), removed: idsTo("remove"), failures };
  }
  const ids = async (paths: string | string[], options?: PlanOptions) => (await plan(paths, options)).ids;
  const prune = async (paths: string | string[], options?: PlanOptions) =>
    (await plan(paths, { ...options, prune: true })).removed;
  return { at, write, cd, plan, ids, prune, stored };
}

describe("finding files", () => {
  test("a folder gives its spreadsheets, without lock files, hidden files or other kinds", async () => {
    const skipped = ["d/~$a.xlsx", "d/.~lock.b.ods#", "d/._a.xlsx", "d/.git/c.csv", "d/notes.txt"];
    const { ids } = setUp("d/a.xlsx", "d/B.XLS", "d/in/c.ods", "d/folder.xlsx/e.tsv", ...skipped);
    expect(await ids("d")).toEqual(["d/B.XLS", "d/a.xlsx", "d/folder.xlsx/e.tsv", "d/in/c.ods"]);
    expect(await ids(["d/~$a.xlsx", "d/notes.txt"])).toEqual(["d/notes.txt"]);
  });

  test.each([
    ["d/*.xlsx", ["d/a [1].xlsx"]],
    ["d/**/*.{xlsx,csv}", ["d/a [1].xlsx", "d/b.csv", "d/old (2023)/c.xlsx"]],
    ["d/*", ["d/a [1].xlsx", "d/b.csv", "d/old (2023)/c.xlsx"]],
    ["d/*.txt", ["d/t.txt"]],
    ["d/a [1].xlsx", ["d/a [1].xlsx"]],
    ["d/old (2023)/*.xlsx", ["d/old (2023)/c.xlsx"]],
  ])("%s", async (glob, expected) => {
    const { ids } = setUp("d/a [1].xlsx", "d/~$a.xlsx", "d/b.csv", "d/t.txt", "d/old (2023)/c.xlsx");
    expect(await ids(glob)).toEqual(expected);
  });

  test("a missing path and a glob without a match are failures", async () => {
    const { plan } = setUp("d/a.xlsx");
    expect(await plan(["gone", "d/*.ods", "d"])).toMatchObject({
      ids: ["d/a.xlsx"],
      failures: [{ code: "FILE_NOT_FOUND" }, { code: "FILE_NOT_FOUND", path: "d/*.ods" }],
    });
  });

  test("links are followed, but not in circles", async () => {
    const { at, ids } = setUp("d/a.xlsx", "other/b.xlsx");
    symlinkSync(at("other"), at("d/linked"));
    symlinkSync(at("d"), at("d/again"));
    expect(await ids("d")).toEqual(["d/a.xlsx", "d/linked/b.xlsx"]);
  });
});

describe("sourceId", () => {
  test("is the same for copies of a folder in different places, each with its own store", async () => {
    const { at, ids, stored } = setUp("one/docs/q/a.xlsx", "two/x/docs/q/a.xlsx");
    expect(await ids(at("one/docs"))).toEqual(["docs/q/a.xlsx"]);
    stored.clear();
    expect(await ids(at("two/x/docs"))).toEqual(["docs/q/a.xlsx"]);
  });

  test("stays, however a later run names the file and wherever it starts", async () => {
    const { at, cd, ids } = setUp("docs/q/a.xlsx");
    await ids("docs");
    for (const path of [at("docs/q/a.xlsx"), at("docs/q"), "./docs/", at(), at("docs/q/*.xlsx")]) {
      expect(await ids(path)).toEqual(["docs/q/a.xlsx"]);
    }
    cd("docs/q");
    for (const path of [".", "a.xlsx", "..", "*.xlsx"]) expect(await ids(path)).toEqual(["docs/q/a.xlsx"]);
  });

  test("paths that overlap give each file once", async () => {
    const { at, ids } = setUp("docs/q/a.xlsx");
    expect(await ids([at("docs/q/a.xlsx"), at("docs/q"), at("docs")])).toEqual(["docs/q/a.xlsx"]);
  });

  test("differs for two folders of one name, in one run or two, even if their files are alike", async () => {
    const { at, ids, write, stored } = setUp();
    write({ "north/data/report.xlsx": "same", "south/data/report.xlsx": "same" });
    const expected = ["data/report.xlsx", "south/data/report.xlsx"];
    expect(await ids([at("south/data"), at("north/data")])).toEqual(expected);
    stored.clear();
    expect([...(await ids(at("north/data"))), ...(await ids(at("south/data")))]).toEqual(expected);
    expect(await ids(at("south/data/report.xlsx"))).toEqual(["south/data/report.xlsx"]);
  });

  test("differs for two folders that are each ingested as .", async () => {
    const { cd, ids } = setUp("a/report.xlsx", "b/report.xlsx");
    cd("a");
    expect(await ids(".")).toEqual(["report.xlsx"]);
    cd("b");
    expect(await ids(".")).toEqual(["b/report.xlsx"]);
  });

  test("stays when the folder moves, or is reached through a link", async () => {
    const { at, ids, write } = setUp("one/docs/a.xlsx", "one/docs/b.xlsx");
    await ids(at("one/docs"));
    renameSync(at("one"), at("two"));
    write({ "two/docs/a.xlsx": "edited" });
    expect(await ids(at("two/docs"))).toEqual(["docs/a.xlsx", "docs/b.xlsx"]);
    symlinkSync(at("two"), at("link"));
    expect(await ids(at("link/docs"))).toEqual(["docs/a.xlsx", "docs/b.xlsx"]);
  });

  test("is not taken from a folder that is merely away: the caller must say, with base", async () => {
    const { at, ids } = setUp("north/data/report.xlsx", "south/data/report.xlsx");
    await ids(at("north/data"));
    rmSync(at("north"), { recursive: true });
    await expect(ids(at("south/data"))).rejects.toMatchObject({
      code: "SOURCE_CONFLICT",
      message: expect.stringContaining("set the option base"),
    });
    expect(await ids(at("south/data"), { base: at() })).toEqual(["south/data/report.xlsx"]);
  });

  test("does not depend on how a system spells an accent, and two spellings do not share it", async () => {
    const { plan, write } = setUp("d/cafe\u0301.xlsx");
    expect((await plan("d")).ids).toEqual(["d/caf\u00E9.xlsx"]);
    write({ "d/caf\u00E9.xlsx": "another" });
    const { ids, failures } = await plan("d");
    expect(ids).toHaveLength(1);
    // macOS takes both spellings for one file.
    if (process.platform === "linux") expect(failures).toMatchObject([{ code: "SOURCE_CONFLICT" }]);
  });
});

describe("prune", () => {
  test("removes deleted files and folders, but only within the paths given", async () => {
    const { at, ids, prune } = setUp("d/a.xlsx", "d/keep.xlsx", "d/in/b.xlsx", "d2/c.xlsx", "e/a.xlsx");
    await ids(["d", "d2", "e"]);
    for (const path of ["d/a.xlsx", "d/in", "d2/c.xlsx", "e/a.xlsx"]) rmSync(at(path), { recursive: true });
    expect(await prune("d/keep.xlsx")).toEqual([]);
    expect(await prune("d")).toEqual(["d/a.xlsx", "d/in/b.xlsx"]);
    expect(await prune("e")).toEqual(["e/a.xlsx"]);
  });

  test("with a glob, leaves what the glob does not match, deleted or not", async () => {
    const { at, ids, prune } = setUp("d/a.xlsx", "d/b.csv", "d/c.csv", "d/in/e.xlsx");
    await ids("d");
    for (const path of ["d/a.xlsx", "d/b.csv", "d/in/e.xlsx"]) rmSync(at(path));
    expect(await prune("d/*.xlsx")).toEqual(["d/a.xlsx"]);
  });

  test("leaves a root that is missing, and what lay behind a link that is now dead", async () => {
    const { at, ids, plan, prune } = setUp("d/a.xlsx", "share/b.xlsx");
    symlinkSync(at("share"), at("d/share"));
    await ids("d");
    renameSync(at("share"), at("away"));
    expect(await prune("d")).toEqual([]);
    renameSync(at("d"), at("d-away"));
    for (const path of ["d", "d/**/*.xlsx"]) {
      expect(await plan(path, { prune: true })).toMatchObject({ removed: [], failures: [{ code: "FILE_NOT_FOUND" }] });
    }
  });

  test.skipIf(process.platform === "win32")("leaves a folder that may not be read, and reports it", async () => {
    const { at, ids, plan } = setUp("d/a.xlsx", "d/locked/b.xlsx");
    await ids("d");
    rmSync(at("d/a.xlsx"));
    chmodSync(at(), 0o755);
    chmodSync(at("d/locked"), 0);
    // Root may read anything.
    const user = process.geteuid();
    if (user === 0) process.seteuid(65534);
    const result = await plan("d", { prune: true }).finally(() => process.seteuid(user));
    chmodSync(at("d/locked"), 0o755);
    expect(result).toMatchObject({
      removed: ["d/a.xlsx"],
      failures: [{ path: at("d/locked"), code: "FILE_UNREADABLE" }],
    });
  });

  test("leaves another root whose ids start from its own folder", async () => {
    const { at, cd, ids, prune } = setUp("a/x.xlsx", "b/y.xlsx");
    cd("a");
    await ids(".");
    cd("b");
    expect(await prune(".")).toEqual([]);
    rmSync(at("a"), { recursive: true });
    expect(await prune(".", { base: "." })).toEqual([]);
  });

  test("follows a folder that moved, but not one that was copied", async () => {
    const { at, ids, prune } = setUp("one/docs/a.xlsx", "one/docs/b.xlsx");
    await ids(at("one/docs"));
    cpSync(at("one"), at("two"), { recursive: true });
    rmSync(at("two/docs/b.xlsx"));
    expect(await prune(at("two/docs"))).toEqual([]);
    renameSync(at("one"), at("three"));
    rmSync(at("three/docs/b.xlsx"));
    expect(await prune(at("three/docs"))).toEqual(["docs/b.xlsx"]);
  });
});
