// A canvas that draws in the page's own colours, at the display's density.

import { themeColour } from "../ui/theme";

const COLOURS = [
  "paper",
  "panel",
  "line",
  "faint-line",
  "ink",
  "dim",
  "accent",
  "black-row",
  "white-key",
  "black-key",
] as const;

export type Colour = (typeof COLOURS)[number];

export class Pen {
  readonly canvas = document.createElement("canvas");
  readonly context: CanvasRenderingContext2D;
  #colours: Record<Colour, string> | null = null;

  constructor(options: CanvasRenderingContext2DSettings = {}) {
    this.context = this.canvas.getContext("2d", options) as CanvasRenderingContext2D;
  }

  forgetTheme(): void {
    this.#colours = null;
  }

  colour(name: Colour): string {
    const read = () => Object.fromEntries(COLOURS.map((each) => [each, themeColour(each)]));
    this.#colours ??= read() as Record<Colour, string>;
    return this.#colours[name];
  }

  begin({ width, height }: { width: number; height: number }): CanvasRenderingContext2D {
    const { canvas, context } = this;
    const size = {
      width: Math.round(width * devicePixelRatio),
      height: Math.round(height * devicePixelRatio),
    };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    return Object.assign(context, { font: "11px system-ui, sans-serif", textBaseline: "middle" });
  }

  fill(colour: Colour, x: number, y: number, width: number, height: number): void {
    this.context.fillStyle = this.colour(colour);
    this.context.fillRect(x, y, width, height);
  }

  /** Returns where the next text may begin. */
  write(colour: Colour, text: string, x: number, y: number): number {
    this.context.fillStyle = this.colour(colour);
    this.context.fillText(text, x, y);
    return x + this.context.measureText(text).width + 3;
  }
}
