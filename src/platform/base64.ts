/** For text that is known to be base64. It is many times as fast as `atob`. */
export function bytesOfBase64(text: string): Uint8Array {
  return Buffer.from(text, "base64");
}
