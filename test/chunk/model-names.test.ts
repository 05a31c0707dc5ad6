import { get_encoding_name_for_model } from "tiktoken";
import listed from "tiktoken/model_to_encoding.json";
import { expect, test } from "vitest";
import { encodingOf } from "../../src/chunk/token-counter.js";

test.each(["NAME", "NAME-2031-01-01", "ft:NAME:acme::7p4l", "openai/NAME", "openai/ft:NAME:acme::7p4l"])(
  "as %s, each model that tiktoken lists has tiktoken's encoding",
  (form) => {
    const models = Object.keys(listed);
    expect(models.length).toBeGreaterThan(100);
    expect(models.map((model) => [model, encodingOf(form.replace("NAME", model))])).toEqual(
      models.map((model) => [model, get_encoding_name_for_model(model)]),
    );
  },
);

test.each([
  "gpt-5.1",
  "gpt-5.2-codex",
  "GPT-5.1",
  "gpt-4.5",
  "gpt-oss-120b",
  "gpt-oss:20b",
  "codex-mini-latest",
  "openai:gpt-4o",
  "azure_openai:o3-mini",
  "azure/gpt-4.1",
  "openrouter/openai/o1",
  "openai/gpt-oss-20b:free",
  "@cf/openai/gpt-oss-120b",
  "us.openai.gpt-oss-120b-1:0",
  "ollama:gpt-oss:20b",
  "gpt-4o.ft-0e208cf3",
])("%s counts with o200k_base", (model) => {
  expect(encodingOf(model)).toBe("o200k_base");
});

test.each([
  "claude-sonnet-4-5",
  "anthropic/claude-sonnet-4.5",
  "openai/claude-sonnet-4.5",
  "gemini-2.5-pro",
  "text-embedding-004",
  "EleutherAI/gpt-neo-125m",
  "dbmdz/gpt2-german",
  "acme/ada-7b",
  "gpt-4chan",
  "gpt-4.7",
  "gpt-50",
  "adam",
  "openai/",
  "constructor",
  "",
])("%j is refused, and not guessed", (model) => {
  expect(() => encodingOf(model)).toThrow(/an OpenAI model's name, or a function that counts tokens/);
});
