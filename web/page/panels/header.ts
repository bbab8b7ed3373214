// The song's name and state, and what can be done with it as a whole.

import type { Services } from "../app";
import { beside } from "../assets";
import type { Commands } from "../commands";
import { chooseLanguage, LANGUAGES, language } from "../language";
import { downloads } from "../songs/downloads";
import { convert } from "../songs/importing";
import { toolButton } from "../ui/buttons";
import { el, setText } from "../ui/dom";
import type { IconName } from "../ui/icons";
import { type MenuItem, menuButton } from "../ui/menus";
import { chooseTheme, currentTheme, type Theme } from "../ui/theme";
import { toast } from "../ui/toasts";
import { t, tn } from "../words";
import type { Workbench } from "../workbench";
import type { Guide } from "./guide";
import { share } from "./sharing";

export function header(services: Services, commands: Commands, guide: Guide): HTMLElement {
  const { bench, playback, host } = services;
  const tool = (picture: IconName, label: string, id: keyof Commands) =>
    Object.assign(toolButton(picture, label, commands[id].run, commands[id].hint), { id });
  const title = el("h1", { id: "title" }, "Gosen");
  const facts = el("p", { id: "facts" });
  const save = tool("save", t("Save"), "save");
  const reference = tool("book", t("Reference"), "reference");

  bench.changed.listen(() => {
    const { song, latest, dialect } = bench;
    const { music } = playback;
    const isUnsaved = song.files.some((file) => file.unsaved);
    const counts = [
      tn("{count} bar", "{count} bars", music.timeline.bars),
      tn("{count} note", "{count} notes", music.notes.length),
    ];
    setText(title, music.title || song.name);
    setText(facts, [song.name, dialect, ...(latest ? counts : [])].filter(Boolean).join(" · "));
    document.title = `${isUnsaved ? "• " : ""}${title.textContent} – Gosen`;
    save.classList.toggle("due", isUnsaved);
  });
  const showGuide = () => (reference.ariaPressed = String(guide.isOpen));
  guide.toggled.listen(showGuide);
  showGuide();

  return el(
    "header",
    { id: "header" },
    el("img", { src: beside("icon.svg"), alt: "Gosen", width: 32, height: 32 }),
    el("div", { className: "heading" }, title, facts),
    status(services, commands),
    el(
      "div",
      { className: "tools" },
      tool("songs", t("Songs"), "songs"),
      host.canShare ? toolButton("share", t("Share"), () => share(bench.song)) : save,
      menuButton("download", t("Download"), () => downloads(services)),
      menuButton("convert", t("Convert"), () => conversions(services)),
      reference,
      menuButton("settings", t("Settings"), () => settings(services, commands)),
    ),
  );
}

function status({ bench, host }: Services, { warnings }: Commands): HTMLElement {
  const title = `${warnings.label} (${warnings.hint})`;
  const shown = el("button", { id: "status", ariaLive: "polite", title, onclick: warnings.run });
  let isReachable = true;
  const update = () => {
    const [kind, words] = isReachable ? verdict(bench) : ["error", t("Disconnected")];
    shown.className = `quiet ${kind}`;
    shown.ariaBusy = String(bench.isBusy);
    setText(shown, words);
  };
  host.reachable?.listen((now) => {
    isReachable = now;
    update();
  });
  bench.changed.listen(update);
  update();
  return shown;
}

function verdict({ latest, breakdown }: Workbench): [kind: string, words: string] {
  if (breakdown) return ["error", t("Not compiled")];
  if (!latest) return ["loading", t("Starting…")];
  const count = (severity: string) =>
    latest.diagnostics.filter((d) => d.severity === severity).length;
  if (latest.failed) return ["error", tn("{count} error", "{count} errors", count("error"))];
  if (!count("warning")) return ["good", t("Up to date")];
  return ["warning", tn("{count} warning", "{count} warnings", count("warning"))];
}

function conversions(services: Services): MenuItem[] {
  const others = services.bench.dialects.filter(
    ({ name, writable }) => writable && name !== services.bench.dialect,
  );
  return [
    t("Convert to another dialect, as a copy"),
    ...others.map((dialect) => ({ label: dialect.name, action: () => convert(services, dialect) })),
  ];
}

/** Words are fetched as the page is built, so another language takes a reload. */
function languages({ bench, host }: Services): MenuItem[] {
  return Object.entries(LANGUAGES).map(([code, label]) => ({
    label,
    checked: code === language(),
    action: () => {
      chooseLanguage(code);
      const wouldLoseText = host.canShare && bench.song.files.some((file) => file.unsaved);
      if (wouldLoseText) toast(t("Download this song's source, and then reload the page."));
      else location.reload();
    },
  }));
}

function settings(services: Services, { help }: Commands): MenuItem[] {
  const { fonts } = services;
  const theme = (label: string, value: Theme) => ({
    label,
    checked: currentTheme() === value,
    action: () => chooseTheme(value),
  });
  return [
    t("Instruments"),
    { label: t("The usual SoundFont"), checked: !fonts.name, action: () => fonts.useUsual() },
    {
      label: fonts.name ?? t("A SoundFont of your own…"),
      checked: !!fonts.name,
      action: () => fonts.pick(),
    },
    t("Colours"),
    theme(t("As the system"), ""),
    theme(t("Light"), "light"),
    theme(t("Dark"), "dark"),
    t("Language"),
    ...languages(services),
    t("Help"),
    { label: help.label, detail: help.hint, action: help.run },
    { label: t("Licences"), action: () => open(beside("licences.txt"), "_blank", "noopener") },
  ];
}
