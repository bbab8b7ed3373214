// The dialog in which songs are started, opened, renamed and deleted.

import type { Services } from "../app";
import { openFiles } from "../songs/importing";
import type { Listed } from "../songs/library";
import { type Action, button, iconButton } from "../ui/buttons";
import { askName, confirm, openDialog } from "../ui/dialogs";
import { type Child, el, fill, pickFiles } from "../ui/dom";
import { attempt } from "../ui/toasts";
import { t } from "../words";

export function showSongs(services: Services): void {
  const { library, host } = services;
  const [kept, examples, starts] = [el("div"), el("div"), el("div", { className: "row" })];
  const pick = async () => openFiles(services, await pickFiles({ multiple: true }));
  const closing = (action: Action) => () => {
    dialog.close();
    return action();
  };
  const entry = (name: string, detail: string, open: Action, ...tools: Child[]) => {
    const opener = button("", closing(open), "quiet entry");
    opener.append(el("span", {}, name), el("small", {}, detail));
    return el("li", {}, opener, ...tools);
  };
  const section = (title: string, ...items: Child[]) => [
    el("h3", {}, title),
    el("ul", { className: "songs" }, ...items),
  ];

  function keptEntry(song: Listed): HTMLElement {
    const { name } = song.content.files[0];
    const rename = async () => {
      const wanted = await askName(t("Rename {name}", { name }), t("Rename"), name);
      if (wanted) await library.rename(song, wanted).then(listKept);
    };
    const remove = async () => {
      const warning = el("p", {}, t("This cannot be undone."));
      const agreed = await confirm(t("Delete {name}?", { name }), t("Delete"), warning);
      if (agreed) await library.remove(song.id).then(listKept);
    };
    const made = entry(
      name,
      new Date(song.changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
      () => library.open(song),
      iconButton("rename", t("Rename {name}", { name }), rename),
      iconButton("trash", t("Delete {name}", { name }), remove),
    );
    made.ariaCurrent = String(library.isOpen(song.id));
    return made;
  }

  async function listKept(): Promise<void> {
    const home = host.homeName && entry(host.homeName, t("on disk"), () => library.openUsual());
    const songs = (await library.list()).map(keptEntry);
    const none = el(
      "li",
      { className: "none" },
      t("A song is kept here as soon as you change it."),
    );
    fill(kept, ...section(t("Your songs"), home, ...songs, !home && !songs.length && none));
  }

  async function listExamples(): Promise<void> {
    const entries = (await host.examples()).map(({ title, dialect, content }) =>
      entry(title, dialect, () => library.openExample(content)),
    );
    if (entries.length) fill(examples, ...section(t("Examples"), ...entries));
  }

  async function listStarts(): Promise<void> {
    const buttons = (await services.dialects()).map(({ name, extension, firstSong }) => {
      const start = () =>
        library.add({ files: [{ name: `song${extension}`, text: firstSong }], dialect: name });
      return button(name, closing(start));
    });
    fill(starts, ...buttons);
  }

  const dialog = openDialog(
    t("Songs"),
    kept,
    el("h3", {}, t("Start a new song in")),
    starts,
    examples,
    el(
      "footer",
      {},
      el("p", {}, t("Or drop an MML, MIDI or EUP file on the page.")),
      button(t("Open a file…"), closing(pick)),
    ),
  );
  for (const list of [listKept, listExamples, listStarts]) void attempt(list);
}
