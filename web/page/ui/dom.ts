// Building the page. Text only ever goes in as text: nothing here or elsewhere parses HTML.

export type Child = Node | string | null | undefined | false;

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** For what is shown on every frame: an unchanged text costs no layout. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Follows a pointer from its press until it is let go. */
export function drag(down: PointerEvent, moved: (event: PointerEvent) => void, ended?: () => void) {
  const target = down.currentTarget as HTMLElement;
  const over = new AbortController();
  target.setPointerCapture(down.pointerId);
  target.addEventListener("pointermove", moved, over);
  const release = () => {
    over.abort();
    ended?.();
  };
  target.addEventListener("lostpointercapture", release, over);
}

/** Returns a test of whether the user has just scrolled or touched the element. */
export function watchHandling(element: HTMLElement): () => boolean {
  const PATIENCE_MS = 2500;
  let last = -Infinity;
  for (const type of ["wheel", "pointerdown", "touchmove"]) {
    element.addEventListener(type, () => (last = performance.now()), { passive: true });
  }
  return () => performance.now() - last < PATIENCE_MS;
}

/** Lets two arrow keys move the focus among the elements in `root` that match the selector. */
export function moveByArrows(root: HTMLElement, selector: string, back: string, forward: string) {
  root.addEventListener("keydown", (event) => {
    const step = { [back]: -1, [forward]: 1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const items = [...root.querySelectorAll<HTMLElement>(selector)];
    items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
  });
}

export function saveAs(name: string, content: BlobPart): void {
  const KEPT_MS = 60_000;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

/** Lets the user pick files. */
export function pickFiles(options: { accept?: string; multiple?: boolean }): Promise<File[]> {
  return new Promise((resolve) => {
    const input = el("input", { type: "file", ...options });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}
