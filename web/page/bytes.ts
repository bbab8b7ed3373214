// Bytes as text, and compressed.

const LONGEST_CALL = 0x8000; // arguments

export type Bytes = Uint8Array<ArrayBuffer>;

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += LONGEST_CALL) {
    text += String.fromCharCode(...bytes.subarray(at, at + LONGEST_CALL));
  }
  return btoa(text);
}

export function fromBase64(text: string): Bytes {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

export async function bytesOf(source: Blob | ReadableStream<Uint8Array>): Promise<Bytes> {
  return new Uint8Array(await new Response(source).arrayBuffer());
}

/** Like `fetch`, but a refusal is an error, with the server's words if it has any. */
export async function fetched(url: string | URL, options?: RequestInit): Promise<Response> {
  const response = await fetch(url, options);
  if (response.ok) return response;
  const isPlain = response.headers.get("Content-Type")?.startsWith("text/plain");
  throw new Error(isPlain ? await response.text() : `${response.status} ${response.url}`);
}
