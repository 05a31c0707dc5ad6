// Run from the project's root: npx vite build examples/browser && npx vite preview examples/browser
import { SheetchunkError, toChunks, toMarkdown, toPrompt, type Warning } from "sheetchunk";

interface Result {
  readonly summary: string;
  readonly texts: readonly string[];
}

const SHOWN_TEXTS = 100;
const SHOWN_LENGTH = 100_000;

const form = document.forms[0];
let running: AbortController | undefined;

async function read(file: File, fields: FormData, signal: AbortSignal, warnings: Warning[]): Promise<Result> {
  const password = String(fields.get("password")) || undefined;
  const options = { password, signal, onWarning: (warning: Warning) => void warnings.push(warning) };
  const maxTokens = Number(fields.get("maxTokens"));
  switch (fields.get("output")) {
    case "chunks": {
      const chunks = await toChunks(file, { ...options, maxTokens });
      return {
        summary: `${chunks.length} chunk${chunks.length === 1 ? "" : "s"}`,
        texts: chunks.map(({ text }) => text),
      };
    }
    case "prompt": {
      const question = String(fields.get("question")) || undefined;
      const { text, tokens, complete } = await toPrompt(file, { ...options, maxTokens, question });
      return { summary: `${tokens} tokens, ${complete ? "the whole workbook" : "an excerpt"}`, texts: [text] };
    }
    default: {
      const markdown = await toMarkdown(file, options);
      return { summary: `${markdown.length} characters`, texts: [markdown] };
    }
  }
}

function show({ summary, texts }: Result, warnings: readonly Warning[]): void {
  const shown = texts.slice(0, SHOWN_TEXTS).map((text) => text.slice(0, SHOWN_LENGTH));
  const isCut = texts.some((text, at) => text !== shown[at]);
  // A cell can hold anything, so it goes in as text and never as HTML.
  const withText = (tag: string, textContent: string) => Object.assign(document.createElement(tag), { textContent });
  document.querySelector("#status")?.replaceChildren(isCut ? `${summary}; only the start is shown` : summary);
  document.querySelector("#warnings")?.replaceChildren(...warnings.map(({ message }) => withText("li", message)));
  document.querySelector("#results")?.replaceChildren(...shown.map((text) => withText("pre", text)));
}

form.addEventListener("change", async () => {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const fields = new FormData(form);
  const file = fields.get("file");
  if (!(file instanceof File) || file.name === "") return;
  const warnings: Warning[] = [];
  show({ summary: "Reading…", texts: [] }, warnings);
  const result = await read(file, fields, signal, warnings).catch((error: unknown) => ({
    summary: error instanceof SheetchunkError ? `${error.message} [${error.code}]` : String(error),
    texts: [],
  }));
  if (!signal.aborted) show(result, warnings);
});
