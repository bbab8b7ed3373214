// Files that are dropped on the page or picked, and copies of a song in another dialect.

import type { Services } from "../app";
import { FONT_EXTENSIONS } from "../audio/font-choice";
import { bytesOf, toBase64 } from "../bytes";
import type { Dialect, RawFile } from "../compiler/protocol";
import { confirm } from "../ui/dialogs";
import { el } from "../ui/dom";
import { attempt, during, reasonOf, toast } from "../ui/toasts";
import { t } from "../words";
import { KeptSong } from "./kept-song";
import { stem } from "./open-song";
import type { NamedText } from "./records";

const LARGEST = 32 << 20; // bytes, as in gosen/source/limits.py

export function acceptDrops(services: Services): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  const showTarget = (shown: boolean) => document.body.classList.toggle("dropping", shown);
  document.body.dataset.dropHint = t("Drop an MML, MIDI or EUP file, or a SoundFont");
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showTarget(false));
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showTarget(true);
  });
  const drop = (event: DragEvent) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation(); // the editor would paste it
    showTarget(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => openFiles(services, files));
  };
  addEventListener("drop", drop, { capture: true });
}

/** Texts that come together are one song and its includes. */
export async function openFiles(services: Services, files: File[]): Promise<void> {
  const texts: NamedText[] = [];
  for (const file of files) {
    const { name } = file;
    if (FONT_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension))) {
      await services.fonts.use(file);
      continue;
    }
    if (file.size > LARGEST) throw new Error(t("{name} is too large to be a song.", { name }));
    const raw = { name, data: toBase64(await bytesOf(file)) };
    const text = await services.compiler.ask("read", raw).catch((error) => {
      throw new Error(t("{name} cannot be opened: {reason}", { name, reason: reasonOf(error) }));
    });
    if (text === null) await offerAsText(services, raw);
    else texts.push({ name, text });
  }
  await openTexts(services, texts);
}

async function openTexts({ bench, library }: Services, texts: NamedText[]): Promise<void> {
  const mentions = (files: readonly NamedText[], { name }: NamedText) =>
    files.some(
      (file) => file.name !== name && file.text.toLowerCase().includes(name.toLowerCase()),
    );
  const { song } = bench;
  const isMissing = (text: NamedText) =>
    song instanceof KeptSong && mentions(song.files, text) && !song.has(text.name);
  if (song instanceof KeptSong && bench.latest?.failed && texts.every(isMissing)) {
    for (const text of texts) song.addFile(text);
    return;
  }
  const main = texts.find((text) => !mentions(texts, text)) ?? texts[0];
  const includes = texts.filter((text) => text !== main);
  if (main) await library.add({ files: [main, ...includes], dialect: null });
}

/** Asks which dialect a binary song is wanted in: a dropped one, or else the open one. */
export async function offerAsText(services: Services, file?: RawFile): Promise<void> {
  const dialects = (await services.dialects()).filter((each) => each.writable);
  const choice = el("select", {}, ...dialects.map(({ name }) => el("option", {}, name)));
  const tidy = el("input", { type: "checkbox" });
  const agreed = await confirm(
    t("Open {name} as text", { name: file?.name ?? services.bench.song.name }),
    t("Open"),
    el("label", { className: "field" }, t("Dialect"), choice),
    el("label", { className: "check" }, tidy, t("Tidy it: for a song that was played by hand")),
  );
  const dialect = dialects[choice.selectedIndex];
  if (agreed && dialect) await convert(services, dialect, tidy.checked, file);
}

/** Opens a copy in a dialect, of a dropped file or else of the open song. */
export async function convert(services: Services, dialect: Dialect, tidy = false, file?: RawFile) {
  const { compiler, bench, library } = services;
  const source = file ? { file } : { song: bench.song.text() };
  const name = file ? stem(file.name) : `${stem(bench.song.name)} (${dialect.name})`;
  const { content, warnings } = await during(
    t("Writing it in {dialect}…", { dialect: dialect.name }),
    () => compiler.ask("convert", { ...source, dialect: dialect.name, tidy }),
  );
  const files: [NamedText] = [{ name: name + dialect.extension, text: content }];
  await library.add({ files, dialect: dialect.name });
  if (warnings.length) toast(warnings.join("\n"), "warning");
}
