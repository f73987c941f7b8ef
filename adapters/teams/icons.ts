// The app's icons: three bars of a timeline, and the line for now.
import { toPng } from "../../src/timeline/raster.js";

const BARS = [
  { x: 2, y: 5, width: 15, colour: "#e5484d" },
  { x: 8, y: 13, width: 22, colour: "#f5a524" },
  { x: 4, y: 21, width: 10, colour: "#46c28e" },
];

function drawn(side: number, viewBox: string, ground: string, paint: (colour: string) => string): Promise<Uint8Array> {
  const bars = BARS.map(
    ({ x, y, width, colour }) => `<rect x="${x}" y="${y}" width="${width}" height="6" rx="2" fill="${paint(colour)}"/>`,
  );
  const now = '<rect x="21" y="1" width="2" height="30" rx="1" fill="#fff"/>';
  const size = `width="${side}" height="${side}" viewBox="${viewBox}"`;
  return toPng(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${ground}${bars.join("")}${now}</svg>`);
}

/** Teams crops the corners, so the sign keeps to the middle. */
export function colourIcon(background: string): Promise<Uint8Array> {
  return drawn(192, "-10 -10 52 52", `<rect x="-11" y="-11" width="54" height="54" fill="${background}"/>`, String);
}

/** Teams wants this one white on nothing. */
export function outlineIcon(): Promise<Uint8Array> {
  return drawn(32, "0 0 32 32", "", () => "#fff");
}
