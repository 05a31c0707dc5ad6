import { openWorkbook, SheetchunkError, streamRows, toMarkdown } from "../../src/index.js";
import type { Sample } from "./samples.js";

async function readEverything({ bytes, options, isRendered = true }: Sample): Promise<void> {
  const workbook = await openWorkbook(bytes, { ...options, onWarning: () => {} });
  for (const { index } of workbook.sheets) {
    const sheet = await workbook.sheet(index);
    for (const _ of sheet.rows());
    for (const annotation of sheet.annotations) if (annotation.kind === "picture") await annotation.bytes?.();
  }
  if (!isRendered) return;
  const all = { includeHidden: true, onWarning: () => {} };
  await toMarkdown(workbook, all);
  for await (const _ of streamRows(workbook, all));
}

process.on("message", (sample: Sample) => {
  readEverything(sample).then(
    () => process.send?.({ code: "OK" }),
    (error) =>
      process.send?.(error instanceof SheetchunkError ? { code: error.code } : { fault: String(error?.stack) }),
  );
});
