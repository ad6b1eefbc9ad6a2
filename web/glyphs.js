// Letters from the system's fonts, for scripts that the app has no font for.

const pen = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

/**
 * @param {string} cluster one letter, with its accents
 * @param {number} size in pixels
 */
export function drawGlyph(cluster, size) {
  const font = `${size}px sans-serif`;
  pen.font = font;
  const metrics = pen.measureText(cluster);
  const left = -Math.ceil(metrics.actualBoundingBoxLeft) - 1;
  const top = -Math.ceil(metrics.actualBoundingBoxAscent) - 1;
  const width = Math.ceil(metrics.actualBoundingBoxRight) + 1 - left;
  const height = Math.ceil(metrics.actualBoundingBoxDescent) + 1 - top;
  // A letter under a tower of accents would not fit in the font atlas.
  if (Math.min(width, height) < 1 || Math.max(width, height) > 4 * size + 4) return undefined;
  // Setting the size clears the canvas, and its font too.
  Object.assign(pen.canvas, { width, height });
  pen.font = font;
  pen.fillText(cluster, -left, -top);
  const coverage = pen.getImageData(0, 0, width, height).data.filter((_, index) => index % 4 === 3);
  return { left, top, width, advance: metrics.width, coverage: new Uint8Array(coverage) };
}
