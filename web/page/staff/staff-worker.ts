// A worker in which Verovio turns MusicXML into pages of SVG.

import { expose } from "comlink";
import { beside } from "../assets";

interface Toolkit {
  setOptions(options: object): void;
  loadData(data: string): boolean;
  getPageCount(): number;
  renderToSVG(page: number): string;
  destroy(): void;
}

// Verovio measures in tenths of a millimetre.
const A4 = { width: 2100, height: 2970, margin: 130 };
const STAFF_MILLIMETRES = 7.2;
const EVERYWHERE = { inputFrom: "musicxml", footer: "none", svgViewBox: true, spacingStaff: 8 };
const ON_SCREEN = {
  header: "none",
  systemMaxPerPage: 1,
  adjustPageHeight: true,
  pageHeight: 60_000,
  pageMarginTop: 10,
  pageMarginBottom: 10,
};

const newToolkit = (async () => {
  const [verovio, wasm] = await Promise.all([
    import(beside("verovio.js")),
    import(beside("verovio-module.js")),
  ]);
  const module = await wasm.default();
  verovio.enableLog(verovio.LOG_OFF, module);
  return (): Toolkit => new verovio.VerovioToolkit(module);
})();

export class StaffWorker {
  #shown: Toolkit | null = null;

  /** Breaks the music into lines of a width, and returns how many. */
  async layOut(music: string, width: number): Promise<number> {
    this.#shown ??= (await newToolkit)();
    return load(this.#shown, music, { ...ON_SCREEN, pageWidth: Math.round(width) });
  }

  /** Counting from 0. */
  line(number: number): string {
    return (this.#shown as Toolkit).renderToSVG(number + 1);
  }

  /** A4 pages, with staves of the size that the music asks for. */
  async pages(music: string): Promise<string[]> {
    const height = Number(music.match(/<millimeters>([\d.]+)</)?.[1]);
    const scaled = (size: number) => Math.round((size * STAFF_MILLIMETRES) / height);
    const sides = ["Top", "Bottom", "Left", "Right"];
    const margins = sides.map((side) => [`pageMargin${side}`, scaled(A4.margin)]);
    const size = { pageWidth: scaled(A4.width), pageHeight: scaled(A4.height) };
    const toolkit = (await newToolkit)();
    try {
      const length = load(toolkit, music, {
        spacingSystem: 16,
        ...size,
        ...Object.fromEntries(margins),
      });
      return Array.from({ length }, (_, number) => toolkit.renderToSVG(number + 1));
    } finally {
      toolkit.destroy();
    }
  }
}

function load(toolkit: Toolkit, music: string, options: object): number {
  toolkit.setOptions({ ...EVERYWHERE, ...options });
  if (!toolkit.loadData(music)) throw new Error("MusicXML");
  return toolkit.getPageCount();
}

expose(new StaffWorker());
