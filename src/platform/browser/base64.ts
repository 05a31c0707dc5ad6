import type * as Node from "../base64.js";

export const bytesOfBase64: typeof Node.bytesOfBase64 = (text) => {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
};
