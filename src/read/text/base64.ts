import { corruptFile } from "../../model/errors.js";

export function decodeBase64(text: string): Uint8Array {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  } catch (error) {
    throw corruptFile("some data in it is not valid base64", error);
  }
}
