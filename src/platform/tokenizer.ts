import type { TiktokenModel } from "tiktoken";
import { missingPackage } from "./missing-package.js";

/** The encoding of an OpenAI model, or undefined for a name that tiktoken does not know. */
export async function encodingOfModel(model: string): Promise<string | undefined> {
  const tiktoken = await import("tiktoken").catch((cause: unknown) =>
    Promise.reject(missingPackage("tiktoken", cause)),
  );
  try {
    return tiktoken.get_encoding_name_for_model(model as TiktokenModel);
  } catch {
    return undefined;
  }
}
