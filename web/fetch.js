// The large files are stored compressed, because many course sites compress nothing themselves.

/**
 * The unpacked bytes of a gzip file that lies beside this script.
 * @param {string} name
 * @param {(bytes: number) => void} onProgress
 * @returns {Promise<Uint8Array>}
 */
export async function fetchUnpacked(name, onProgress = () => {}) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`the server answers ${response.status} for ${name}.`);
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, output) {
      onProgress((received += chunk.length));
      output.enqueue(chunk);
    },
  });
  const bytes = new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
  // Some servers have the browser unpack any file whose name ends in .gz.
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}
