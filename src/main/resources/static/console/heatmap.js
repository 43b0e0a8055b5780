import { pen } from "./dom.js";

/**
 * Paints one pixel for each value, row by row, and gives the ends of the colour scale.
 * @param {HTMLCanvasElement} canvas @param {number} columns @param {number[]} values
 * @param {(fraction: number) => string} palette @param {number} low
 */
export function paintHeatMap(canvas, columns, values, palette, low = d3.min(values) ?? 0) {
  const high = d3.max(values) ?? 0;
  const shades = d3
    .quantize(palette, 256)
    .map((shade) => d3.rgb(shade))
    .map(({ r, g, b }) => [r, g, b, 255]);
  const image = new ImageData(columns, values.length / columns);
  values.forEach((value, i) => {
    image.data.set(
      shades[Math.round(255 * Math.max(0, (value - low) / (high - low || 1)))] ?? shades[0],
      4 * i,
    );
  });
  Object.assign(canvas, { width: image.width, height: image.height });
  pen(canvas).putImageData(image, 0, 0);
  return [low, high];
}
