import { clamp } from "../numbers";
import { recall, remember } from "../preferences";
import { drag, el } from "./dom";

const [LEAST, MOST, STEP] = [12, 85, 3]; // percent of the parent

/** A bar that resizes the pane after it, by pointer or arrow keys. It sets the pane's `--size`. */
export function splitter(pane: HTMLElement, name: "rollHeight" | "guideWidth", label: string) {
  const isUpright = name === "guideWidth";
  const bar = el("div", { className: "splitter", role: "separator", tabIndex: 0 });
  Object.assign(bar, { ariaLabel: label, ariaOrientation: isUpright ? "vertical" : "horizontal" });

  const resize = (percent: number) => {
    const size = clamp(percent, LEAST, MOST).toFixed(1);
    pane.style.setProperty("--size", `${size}%`);
    bar.ariaValueNow = size;
    remember(name, size);
  };
  /** The pane's size, if its edge were here. */
  const sizeAt = ({ x, y }: { x: number; y: number }) => {
    const { right, bottom, width, height } = (bar.parentElement ?? bar).getBoundingClientRect();
    return 100 * (isUpright ? (right - x) / width : (bottom - y) / height);
  };

  bar.onpointerdown = (down) => {
    down.preventDefault();
    drag(down, (event) => resize(sizeAt(event)));
  };
  bar.onkeydown = (event) => {
    const step = { ArrowUp: STEP, ArrowLeft: STEP, ArrowDown: -STEP, ArrowRight: -STEP }[event.key];
    if (!step) return;
    event.preventDefault();
    resize(sizeAt(pane.getBoundingClientRect()) + step);
  };
  const remembered = Number(recall(name));
  if (remembered) resize(remembered);
  return bar;
}
