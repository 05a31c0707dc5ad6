import type { TiktokenModel } from "tiktoken";

/** The encoding of an OpenAI model, or undefined for a name that tiktoken does not know. */
export async function encodingOfModel(model: string): Promise<string | undefined> {
  const tiktoken = await import("tiktoken");
  try {
    return tiktoken.get_encoding_name_for_model(model as TiktokenModel);
  } catch {
    return undefined;
  }
}
