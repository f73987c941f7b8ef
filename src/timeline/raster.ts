import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

type Rasteriser = (svg: string) => Uint8Array;

const FONTS = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"];

function packaged(path: string): Promise<Buffer> {
  return readFile(createRequire(import.meta.url).resolve(path));
}

async function load(): Promise<Rasteriser> {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  const fontBuffers = await Promise.all(FONTS.map((name) => packaged(`dejavu-fonts-ttf/ttf/${name}`)));
  await initWasm(await packaged("@resvg/resvg-wasm/index_bg.wasm"));
  // What lives in WebAssembly's memory is not garbage collected.
  return (svg) => {
    const renderer = new Resvg(svg, { font: { fontBuffers, defaultFontFamily: "DejaVu Sans" } });
    try {
      const image = renderer.render();
      try {
        return image.asPng();
      } finally {
        image.free();
      }
    } finally {
      renderer.free();
    }
  };
}

let loading: Promise<Rasteriser> | undefined;

/** Uses no font of the system's. The rasteriser is loaded on first use, and again after a failure to load it. */
export async function toPng(svg: string): Promise<Uint8Array> {
  loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return (await loading)(svg);
}
