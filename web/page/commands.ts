// What the user can ask for. One table drives the keys, the buttons' tips and the list of keys.

import type { Services } from "./app";
import type { Guide } from "./panels/guide";
import type { Problems } from "./panels/problems";
import { showSongs } from "./panels/song-list";
import type { Views } from "./panels/views";
import { openDialog } from "./ui/dialogs";
import { el } from "./ui/dom";
import { attempt } from "./ui/toasts";
import { t } from "./words";

/** "Mod+" is Ctrl or ⌘. Such keys and function keys work anywhere, and the rest outside the editor. */
export interface Command {
  label: string;
  keys: string[];
  /** The first key, as it is shown */
  hint: string;
  run(): unknown;
}

export type Commands = ReturnType<typeof commandTable>;

interface Panels {
  views: Views;
  problems: Problems;
  guide: Guide;
}

const ZOOM_STEP = 1.5;
const ANYWHERE = /^(Mod\+|F\d)/;
/** Where keys have their own meaning */
const OWN_KEYS = "input:not([type=range]), select, [contenteditable], .cm-panels, .menu, #guide";

export function commandTable(services: Services, { views, problems, guide }: Panels) {
  const { playback, crossing, bench } = services;
  const { mixer } = playback;
  const { view } = bench.editor;
  const command = (label: string, keys: string[], run: () => unknown): Command => {
    return { label, keys, hint: capsOf(keys[0] ?? "").join("+"), run };
  };
  const loop = () => {
    const { from, to } = bench.editor.selection;
    return from < to && !playback.loop ? crossing.loopSelection() : playback.toggleLoop();
  };
  const table = {
    play: command(
      t("Play or pause"),
      [" ", "Mod+Shift+Enter"],
      () => bench.latest && playback.playOrPause(),
    ),
    playFromCursor: command(t("Play from the cursor"), ["Mod+Enter"], () =>
      crossing.playFromCursor(),
    ),
    loopSelection: command(t("Loop the selected text"), ["Mod+Shift+L"], () =>
      crossing.loopSelection(),
    ),
    loop: command(t("Loop the selection or this bar, or stop looping"), ["L"], loop),
    shortenLoop: command(t("Make the loop a bar shorter"), ["["], () => playback.extendLoop(-1)),
    lengthenLoop: command(t("Make the loop a bar longer"), ["]"], () => playback.extendLoop(1)),
    rewind: command(t("Back to the start"), ["Home"], () => playback.rewind()),
    previousBar: command(t("Previous bar"), ["ArrowLeft"], () => playback.skipBars(-1)),
    nextBar: command(t("Next bar"), ["ArrowRight"], () => playback.skipBars(1)),
    previousTrack: command(t("Select the track above"), ["ArrowUp"], () =>
      mixer.select(mixer.selected - 1),
    ),
    nextTrack: command(t("Select the track below"), ["ArrowDown"], () =>
      mixer.select(mixer.selected + 1),
    ),
    solo: command(t("Solo the selected track"), ["S"], () => mixer.toggle("solo")),
    mute: command(t("Mute the selected track"), ["M"], () => mixer.toggle("mute")),
    hearAll: command(t("Hear all tracks"), ["A"], () => mixer.hearAll()),
    zoomIn: command(t("Zoom in"), ["+", "="], () => views.current.zoom(ZOOM_STEP)),
    zoomOut: command(t("Zoom out"), ["-"], () => views.current.zoom(1 / ZOOM_STEP)),
    fit: command(t("Show the whole song"), ["0"], () => views.current.fit()),
    follow: command(t("Scroll with the music"), ["F"], () => playback.toggleFollowing()),
    warnings: command(t("Hide or show warnings"), ["W"], () => problems.toggleWarnings()),
    edit: command(t("Go to the editor"), ["E"], () => view.focus()),
    save: command(t("Save"), ["Mod+S"], () => bench.song.save()),
    songs: command(t("Songs"), ["Mod+O"], () => showSongs(services)),
    reference: command(t("Show or hide the reference"), ["F1"], () => guide.toggle()),
    help: command(t("Keys"), ["?"], (): void => showKeys(Object.values(table))),
  };
  return table;
}

export function connectKeys(commands: Commands, { bench }: Services, away: HTMLElement): void {
  const byKey = new Map(
    Object.values(commands).flatMap((each) => each.keys.map((key) => [key, each])),
  );
  const handle = (event: KeyboardEvent, anywhere: boolean) => {
    const key = nameOf(event);
    const command = byKey.get(key);
    const target = event.target as Element;
    const isTaken =
      event.defaultPrevented || event.isComposing || document.querySelector("dialog[open]");
    if (!command || isTaken || ANYWHERE.test(key) !== anywhere) return;
    if (!anywhere && target.closest(OWN_KEYS)) return;
    event.preventDefault(); // on release too, or Space would also press the focused button
    event.stopPropagation();
    if (event.type === "keydown") void attempt(command.run);
  };
  for (const type of ["keydown", "keyup"] as const) {
    addEventListener(type, (event) => handle(event, true), { capture: true });
    addEventListener(type, (event) => handle(event, false));
  }
  // An Escape that closes nothing leaves the editor.
  bench.editor.view.contentDOM.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented && !event.isComposing) away.focus();
  });
}

function nameOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const name = key?.length === 1 ? key.toUpperCase() : key;
  if (altKey) return ctrlKey ? name : ""; // Ctrl with Alt is AltGr, which types [ on some keyboards
  return ctrlKey || metaKey ? `Mod+${shiftKey ? "Shift+" : ""}${name}` : name;
}

function capsOf(key: string): string[] {
  const caps: Record<string, string> = {
    Mod: /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl",
    " ": t("Space"),
    ArrowLeft: "←",
    ArrowRight: "→",
    ArrowUp: "↑",
    ArrowDown: "↓",
  };
  return key.split(/\+(?=.)/).map((part) => caps[part] ?? part);
}

function showKeys(commands: Command[]): void {
  const editorsOwn = [
    { label: t("Leave the editor"), keys: ["Esc"] },
    { label: t("Complete a command or a name"), keys: ["Ctrl+ "] },
    { label: t("Go to a definition"), keys: ["F12"] },
    { label: t("Go to the next mistake"), keys: ["F8"] },
    { label: t("Comment lines out, or back in"), keys: ["Mod+/"] },
    { label: t("Find and replace"), keys: ["Mod+F"] },
  ];
  const list = (rows: { label: string; keys: string[] }[], isWanted: (key: string) => boolean) => {
    const entries = rows.flatMap(({ label, keys }) => {
      const key = keys.find(isWanted);
      const caps = key ? capsOf(key).map((cap) => el("kbd", {}, cap)) : null;
      return caps ? [el("div", {}, el("dt", {}, ...caps), el("dd", {}, label))] : [];
    });
    return el("dl", { className: "keys" }, ...entries);
  };
  openDialog(
    t("Keys"),
    el("h3", {}, t("Anywhere")),
    list(commands, (key) => ANYWHERE.test(key)),
    el("h3", {}, t("In the editor")),
    list(editorsOwn, () => true),
    el("h3", {}, t("Outside the editor")),
    list(commands, (key) => !ANYWHERE.test(key)),
  ).classList.add("wide");
}
