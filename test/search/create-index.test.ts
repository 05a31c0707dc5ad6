import { describe, expect, test } from "vitest";
import { embed } from "../../examples/hashed-ngrams.mjs";
import { SAMPLE_PATH } from "../../fixtures/sample.js";
import { createIndex, streamChunks, toChunks } from "../../src/index.js";

const chunksOf = (...texts) => texts.map((text) => ({ text }));
const textsOf = (found) => found.map(({ text }) => text);
const refusal = (part) => ({ code: "INVALID_OPTION", message: expect.stringContaining(part) });

test("a search gives the chunks themselves, each with a score, from the best", async () => {
  const chunks = await toChunks(SAMPLE_PATH, { maxTokens: 128 });
  const found = await (await createIndex(chunks)).search("How many went from Ardrossan to Arran in winter?", {
    limit: 2,
  });
  const wanted = chunks.find(({ text }) => text.includes("Ardrossan"));
  expect(found).toHaveLength(2);
  expect(found[0]).toEqual({ ...wanted, score: expect.any(Number) });
  expect(found[0].score).toBeGreaterThan(found[1].score);
  expect(wanted).not.toHaveProperty("score");
});

test("a stream of chunks gives the same index as a list", async () => {
  const [streamed, listed] = [
    await createIndex(streamChunks(SAMPLE_PATH)),
    await createIndex(await toChunks(SAMPLE_PATH)),
  ];
  expect(await streamed.search("adult fare")).toEqual(await listed.search("adult fare"));
});

test("nothing is found without a word in common, or in an empty index", async () => {
  const index = await createIndex(chunksOf("Oban", ""));
  for (const question of ["Mallaig", "", "?!"]) expect(await index.search(question)).toEqual([]);
  expect(await (await createIndex([])).search("Oban")).toEqual([]);
});

test("words in one row beat the same words in several", async () => {
  const table = (...rows) => ["## Sales", "", "| Town | Ticket |", "| --- | --- |", ...rows].join("\n");
  const [apart, together] = [table("| Oban | Car |", "| Uig | Child |"), table("| Oban | Child |", "| Uig | Car |")];
  expect(textsOf(await (await createIndex(chunksOf(apart, together))).search("Oban child"))).toEqual([together, apart]);
});

test("an abbreviation finds the label that it stands for", async () => {
  const index = await createIndex(chunksOf("| Annual report | 4 |", "| Annual recurring revenue | 12 |"));
  expect(textsOf(await index.search("What is our ARR?"))).toEqual(["| Annual recurring revenue | 12 |"]);
});

test("the chunks of one table leave a place to another table that matches as well", async () => {
  const chunkOf = (sheet) => ({ text: "Oban", metadata: { sourceId: "a", sheet, tableRange: "A1:C90" } });
  const found = await (await createIndex(["May", "May", "May", "June"].map(chunkOf))).search("Oban", { limit: 3 });
  expect(found.map(({ metadata }) => metadata.sheet)).toEqual(["May", "June", "May"]);
});

test("the names of the file, its folders and the sheet count, though the text lacks them", async () => {
  const places = [
    { source: "a.xlsx", sheet: "One" },
    { source: "north/a.xlsx", sheet: "One" },
    { source: "payroll_2024.xlsx", sheet: "One" },
    { source: "a.xlsx", sheet: "Forecast" },
  ];
  const index = await createIndex(places.map((metadata) => ({ text: "Rent", metadata })));
  const best = async (question) => (await index.search(question))[0].metadata;
  expect([await best("north rent"), await best("payroll rent"), await best("forecast rent")]).toEqual(places.slice(1));
});

test("equals keep their order, and a larger limit only adds to the list", async () => {
  const index = await createIndex(
    Array.from({ length: 1500 }, (_, at) => ({ text: at % 3 ? "rent" : `code${at}`, at })),
  );
  const all = await index.search("rent", { limit: Number.POSITIVE_INFINITY });
  expect(all.map(({ at }) => at)).toEqual([...Array(1500).keys()].filter((at) => at % 3));
  expect(await index.search("rent")).toEqual(all.slice(0, 5));
  expect((await index.search("code1497"))[0].at).toBe(1497);
});

test("a filter leaves no trace of the other chunks, not even in the scores", async () => {
  const own = chunksOf("rent in Oban", "rent and heating in Uig").map((chunk) => ({ ...chunk, tenant: "a" }));
  const others = Array.from({ length: 80 }, () => ({ text: "Oban rent", tenant: "b" }));
  const shared = await createIndex([...others, ...own]);
  const found = await shared.search("Oban rent", { filter: ({ tenant }) => tenant === "a" });
  expect(found).toHaveLength(2);
  expect(found).toEqual(await (await createIndex(own)).search("Oban rent"));
  await expect(shared.search("rent", { filter: async () => false })).rejects.toMatchObject(refusal("not a promise"));
});

describe("with embeddings", () => {
  const CHUNKS = chunksOf("harbour dues", "invoice INV-0042", "invoice INV-0043", "crew wages");
  const embeddings = { embedDocuments: async (texts) => texts.map(embed) };
  const vectors = CHUNKS.map(({ text }) => embed(text));

  test("a chunk is found without a word in common, and an id still finds its own", async () => {
    expect(await (await createIndex(CHUNKS)).search("seaharbours")).toEqual([]);
    const index = await createIndex(CHUNKS, { embeddings });
    expect((await index.search("seaharbours"))[0].text).toBe("harbour dues");
    expect((await index.search("invoice INV-0043"))[0].text).toBe("invoice INV-0043");
    const filter = ({ text }) => text !== "harbour dues";
    expect(textsOf(await index.search("seaharbours", { filter }))).not.toContain("harbour dues");
  });

  test("stored vectors give the same results, and only the question is embedded", async () => {
    const wanted = await (await createIndex(CHUNKS, { embeddings })).search("wage");
    const onlyQuestions = { embedDocuments: () => expect.unreachable(), embedQuery: async (text) => embed(text) };
    expect(await (await createIndex(CHUNKS, { vectors, embeddings: onlyQuestions })).search("wage")).toEqual(wanted);
    expect(await (await createIndex(CHUNKS, { vectors })).search("wage", { vector: embed("wage") })).toEqual(wanted);
  });

  test("batches are bounded by their count and by their length", async () => {
    const sizes = [];
    const embedDocuments = async (texts) => {
      sizes.push(texts.length);
      return texts.map(() => [1]);
    };
    const texts = [...Array(100).fill("short"), ...Array(3).fill("long ".repeat(14_000))];
    await createIndex(chunksOf(...texts), { embeddings: { embedDocuments } });
    expect(sizes).toEqual([96, 6, 1]);
  });

  test.each([
    [{ vectors: vectors.slice(1) }, "The option vectors has 3 vectors for 4 chunks."],
    [{ vectors: vectors.with(2, []) }, "The vector of chunk 2 is empty."],
    [{ vectors: vectors.with(1, [1, 2]) }, "has 2 numbers, and the first chunk's has 512"],
    [{ vectors: vectors.with(0, [1, Number.NaN]) }, "has NaN at index 1"],
    [{ vectors: vectors.with(0, "[1,2]") }, "must be a list of numbers"],
    [{ embeddings: { embedDocuments: async () => [] } }, "embedDocuments gave 0 vectors for 4 chunks."],
    [{ embeddings: embed }, "must be an object with embedDocuments"],
  ])("wrong vectors are refused: %#", async (options, message) => {
    await expect(createIndex(CHUNKS, options)).rejects.toMatchObject(refusal(message));
  });

  test("a question's vector must be there, and fit the index", async () => {
    const [plain, stored] = [await createIndex(CHUNKS), await createIndex(CHUNKS, { vectors })];
    await expect(stored.search("wage")).rejects.toMatchObject(refusal("the question's vector"));
    await expect(stored.search("wage", { vector: [1] })).rejects.toMatchObject(refusal("The question's vector has 1"));
    await expect(plain.search("wage", { vector: [1] })).rejects.toMatchObject(refusal("made with vectors"));
  });

  test("the signal ends a wait for the embedder", async () => {
    const options = { embeddings: { embedDocuments: () => new Promise(() => {}) }, signal: AbortSignal.timeout(20) };
    await expect(createIndex(CHUNKS, options)).rejects.toMatchObject({ code: "ABORTED" });
  });
});

test("wrong arguments are named", async () => {
  await expect(createIndex("report.xlsx")).rejects.toMatchObject(refusal("The chunks must be a list"));
  await expect(createIndex([{ pageContent: "Oban" }])).rejects.toMatchObject(
    refusal("Chunk 0 must be an object with a text"),
  );
  const { search } = await createIndex(chunksOf("Oban"));
  await expect(search(undefined)).rejects.toMatchObject(refusal("The question must be a string"));
  await expect(search("Oban", 3)).rejects.toMatchObject(refusal("The options must be an object"));
  await expect(search("Oban", { limit: 0 })).rejects.toMatchObject(refusal("The option limit"));
  await expect(search("Oban", { k: 3 })).rejects.toMatchObject(refusal("There is no option k."));
  await expect(search("Oban", { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
});
