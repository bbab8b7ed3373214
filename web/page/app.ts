// The page. hosts/ has its two ways in, and all that differs between them.
//
//   workbench  the open song, compiled as it changes     compiler/  the way to gosen/page
//   crossing   between the text and the music            songs/     keeping, sharing, importing
//   commands   what keys and buttons do                  music/     a compiled song, and playback
//   panels/    the parts of the page                     audio/     the synthesizer and its threads
//   editor/    CodeMirror                                roll/      the piano roll
//   ui/        buttons, menus and dialogs                words      every text, to be translated
//   staff/     sheet music, by Verovio

import { FontChoice } from "./audio/font-choice";
import { Player } from "./audio/player";
import { commandTable, connectKeys } from "./commands";
import type { Compiler } from "./compiler/compiler";
import type { Dialect } from "./compiler/protocol";
import { Crossing } from "./crossing";
import type { Host } from "./hosts/host";
import { language } from "./language";
import { Playback } from "./music/playback";
import { Guide } from "./panels/guide";
import { header } from "./panels/header";
import { inspector } from "./panels/inspector";
import { Problems } from "./panels/problems";
import { sourcePane } from "./panels/source";
import { trackList } from "./panels/tracks";
import { transport } from "./panels/transport";
import { Views } from "./panels/views";
import { acceptDrops } from "./songs/importing";
import { KeptSong } from "./songs/kept-song";
import { Library } from "./songs/library";
import { el } from "./ui/dom";
import { splitter } from "./ui/splitter";
import { startTheme } from "./ui/theme";
import { attempt, reasonOf, toast } from "./ui/toasts";
import { t } from "./words";
import { Workbench } from "./workbench";

/** What the parts of the page work with. */
export interface Services {
  host: Host;
  compiler: Compiler;
  bench: Workbench;
  playback: Playback;
  crossing: Crossing;
  library: Library;
  fonts: FontChoice;
  dialects(): Promise<Dialect[]>;
}

export async function start(host: Host): Promise<Services> {
  const services = connect(host);
  const { library, fonts, playback } = services;
  document.documentElement.lang = language();
  startTheme();
  services.dialects().then(
    (all) => (services.bench.dialects = all),
    () => {}, // the first compilation reports it
  );
  layOut(services);
  acceptDrops(services);

  const sayWhy = (error: unknown) =>
    toast(t("There is no sound: {reason}", { reason: reasonOf(error) }), "error");
  playback.player.failed.listen(sayWhy);
  fonts.start(host.fontWasNamed().then((named) => !named)).catch(sayWhy);

  let isOpen = false;
  addEventListener("hashchange", () => attempt(() => library.openLink()));
  await attempt(async () => (isOpen = await library.openLink()));
  if (!isOpen) await attempt(() => library.openUsual());
  return services;
}

function connect(host: Host): Services {
  const { compiler } = host;
  const playback = new Playback(new Player(host.record));
  const blank = new KeptSong(host.shelf, { files: [{ name: "", text: "" }], dialect: null });
  const bench = new Workbench(compiler, playback, blank);
  let dialects: Promise<Dialect[]> | null = null;
  return {
    host,
    compiler,
    bench,
    playback,
    crossing: new Crossing(bench, playback),
    library: new Library(host, bench),
    fonts: new FontChoice(playback.player, () => host.font()),
    dialects: () => (dialects ??= compiler.ask("dialects", {})),
  };
}

function layOut(services: Services): void {
  const views = new Views(services);
  const problems = new Problems(services.bench);
  const guide = new Guide(services);
  const commands = commandTable(services, { views, problems, guide });
  const writing = el(
    "div",
    { id: "writing" },
    sourcePane(services, problems.element),
    splitter(guide.element, "guideWidth", t("Width of the reference")),
    guide.element,
  );
  const music = el(
    "section",
    { id: "music", ariaLabel: t("Music"), tabIndex: -1 },
    transport(services, commands, views.tools),
    trackList(services.playback),
    views.element,
  );
  document.body.prepend(
    header(services, commands, guide),
    services.host.notice ?? "",
    el("main", {}, writing, splitter(music, "rollHeight", t("Height of the roll")), music),
    inspector(services, views.pointed),
  );
  connectKeys(commands, services, music);
}
