import type * as Node from "../tokenizer.js";

export const encodingOfModel: typeof Node.encodingOfModel = async (model) => {
  const { default: encodings } = await import("tiktoken/model_to_encoding.json", { with: { type: "json" } });
  return new Map(Object.entries(encodings)).get(model);
};
