// Line drawings on a grid of 16.

const PATHS = {
  play: "M5 3v10l8-5z",
  pause: "M4.5 3.5H6v9H4.5zM10 3.5h1.5v9H10z",
  rewind: "M4 3.5v9M12 4v8L6.5 8z",
  fromCursor: "M2 3h3M2 13h3M3.5 3v10M8 4.5v7L13.5 8z",
  loop: "M2.5 8V7A2.5 2.5 0 0 1 5 4.5h8M11 2.5l2 2-2 2M13.5 8v1a2.5 2.5 0 0 1-2.5 2.5H3M5 13.5l-2-2 2-2",
  follow: "M2.5 8h8M7.5 5l3 3-3 3M13.5 3v10",
  plus: "M4 8h8M8 4v8",
  minus: "M4 8h8",
  fit: "M2 4v8M14 4v8M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2",
  close: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  songs: "M2 4.5a1 1 0 0 1 1-1h3l1.5 1.5H13a1 1 0 0 1 1 1V12a1 1 0 0 1-1 1H3a1 1 0 0 1-1-1z",
  save: "M3 3.5a.5.5 0 0 1 .5-.5H11l2 2v7.5a.5.5 0 0 1-.5.5h-9a.5.5 0 0 1-.5-.5zM5.5 3v3h4V3M5.5 13V9.5h5V13",
  share:
    "M7 9a2.5 2.5 0 0 0 3.5 0l2.3-2.3a2.5 2.5 0 0 0-3.5-3.5l-.8.8M9 7a2.5 2.5 0 0 0-3.5 0L3.2 9.3a2.5 2.5 0 0 0 3.5 3.5l.8-.8",
  download: "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  convert: "M3 5.5h10M10.5 3 13 5.5 10.5 8M13 10.5H3M5.5 8 3 10.5 5.5 13",
  book: "M8 4.5C7 3.3 4.5 3 2 3.2v9c2.5-.2 5 .1 6 1.3 1-1.2 3.5-1.5 6-1.3v-9C11.5 3 9 3.3 8 4.5v9",
  settings: "M2.5 5h5M11 5h2.5M2.5 11H5M8.5 11h5M9.25 3.25v3.5M6.75 9.25v3.5",
  search: "M7 11.5a4.5 4.5 0 1 0 0-9 4.5 4.5 0 0 0 0 9zM10.5 10.5l3 3",
  undo: "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
  rename: "M3 13l.6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4",
  trash: "M3 4.5h10M6.5 4.5V3h3v1.5M4.5 4.5l.5 9h6l.5-9",
};

export type IconName = keyof typeof PATHS;

const SVG = "http://www.w3.org/2000/svg";

export function icon(name: IconName): SVGElement {
  const picture = document.createElementNS(SVG, "svg");
  picture.setAttribute("viewBox", "0 0 16 16");
  picture.setAttribute("class", `icon icon-${name}`);
  picture.ariaHidden = "true";
  picture.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return picture;
}
