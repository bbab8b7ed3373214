// The editor, with a tab for each file and the tools that act on the text.

import { redo, undo } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import type { Services } from "../app";
import type { Dialect } from "../compiler/protocol";
import { offerAsText } from "../songs/importing";
import { KeptSong } from "../songs/kept-song";
import { button, iconButton } from "../ui/buttons";
import { askName, confirm } from "../ui/dialogs";
import { el, fill } from "../ui/dom";
import { type Tab, Tabs } from "../ui/tabs";
import { t } from "../words";
import type { Workbench } from "../workbench";

export function sourcePane(services: Services, problems: HTMLElement): HTMLElement {
  const { bench } = services;
  const { editor } = bench;
  const tabs = new Tabs(t("Files"), (path) => editor.switchTo(path));
  const add = iconButton("plus", t("Add a file to include"), () => addFile(bench));
  const remove = iconButton("trash", t("Remove this file"), () => removeFile(bench));
  const tools = el(
    "div",
    { className: "tools" },
    iconButton("undo", t("Undo"), () => undo(editor.view)),
    iconButton("redo", t("Redo"), () => redo(editor.view)),
    iconButton("search", t("Find and replace"), () => openSearchPanel(editor.view)),
    dialectChoice(services),
  );
  const bar = el("div", { className: "bar" }, tabs.element, add, remove, tools);
  const text = el("div", { id: "editor" }, editor.view.dom);
  const binary = el(
    "div",
    { id: "binary", hidden: true },
    el("p", {}, t("This file holds no text, but Gosen can write its music out as MML.")),
    button(t("Open a copy as text"), () => offerAsText(services), "primary"),
  );

  bench.changed.listen(() => {
    const { song } = bench;
    const hasText = song.files.length > 0;
    tabs.show(tabsOf(bench), editor.path);
    add.hidden = !(song instanceof KeptSong);
    remove.hidden = add.hidden || editor.path === song.main;
    bar.hidden = text.hidden = !hasText;
    binary.hidden = hasText || bench.latest?.failed !== false;
    document.body.classList.toggle("without-text", !binary.hidden);
  });
  return el("section", { id: "source", ariaLabel: t("Source") }, bar, text, binary, problems);
}

function tabsOf({ song, latest, latestMap }: Workbench): Tab[] {
  const errors = latest?.diagnostics.filter(({ severity }) => severity === "error") ?? [];
  const faulty = errors.map((error) => latestMap.place(error)?.path);
  return song.files.map(({ path, name, unsaved, readOnly }) => ({
    id: path,
    label: name,
    className: [unsaved && "unsaved", faulty.includes(path) && "faulty", readOnly && "read-only"]
      .filter(Boolean)
      .join(" "),
    tip: readOnly ? t("{path} cannot be changed from here", { path }) : path,
  }));
}

function dialectChoice({ bench, dialects }: Services): HTMLElement {
  const detected = el("option", { value: "" });
  const choice = el("select", { id: "dialect", ariaLabel: t("Dialect"), title: t("Dialect") });
  const update = () => {
    const dialect = bench.song.dialect ? null : bench.dialect;
    detected.textContent = dialect ? t("{dialect} (detected)", { dialect }) : t("Detect");
    choice.value = bench.song.dialect ?? "";
  };
  const offer = (all: Dialect[]) => {
    fill(choice, detected, ...all.map(({ name }) => el("option", {}, name)));
    update();
  };
  choice.onchange = () => bench.song.setDialect(choice.value || null);
  bench.changed.listen(update);
  offer([]);
  dialects().then(offer, () => {});
  return choice;
}

async function addFile({ song, editor }: Workbench): Promise<void> {
  const name = await askName(t("Add a file to include"), t("Add"), "part.mml");
  if (!(name && song instanceof KeptSong)) return;
  song.addFile({ name, text: "" });
  editor.switchTo(name);
  editor.view.focus();
}

async function removeFile({ song, editor }: Workbench): Promise<void> {
  const name = editor.path;
  const warning = el("p", {}, t("This cannot be undone."));
  const agreed = await confirm(t("Remove {name}?", { name }), t("Remove"), warning);
  if (agreed && song instanceof KeptSong) song.removeFile(name);
}
