// The list of tracks, which is also the legend, with solo and mute.

import type { Part } from "../compiler/protocol";
import type { Switch } from "../music/mixer";
import type { Playback } from "../music/playback";
import { el, fill } from "../ui/dom";
import { t } from "../words";

export function trackList(playback: Playback): HTMLElement {
  const { mixer } = playback;
  const list = el("ul", { id: "tracks", ariaLabel: t("Tracks") });
  let shown = "";

  function item({ name, caption, colour }: Part, part: number): HTMLElement {
    const toggle = (action: Switch, letter: string, label: string) => {
      const onclick = () => mixer.toggle(action, part);
      return el("button", { name: action, ariaLabel: label, title: label, onclick }, letter);
    };
    const made = el(
      "li",
      { title: `${name}: ${caption}`, onclick: () => mixer.select(part) },
      el("span", { className: "name" }, name),
      el("span", { className: "caption" }, caption),
      toggle("solo", "S", t("Solo {name}", { name })),
      toggle("mute", "M", t("Mute {name}", { name })),
    );
    made.style.setProperty("--colour", colour);
    return made;
  }

  playback.changed.listen(() => {
    const { parts } = playback.music;
    if (JSON.stringify(parts) !== shown) fill(list, ...parts.map(item));
    shown = JSON.stringify(parts);
    const { audible, selected } = mixer;
    for (const [part, row] of [...list.children].entries()) {
      row.ariaCurrent = String(part === selected);
      row.classList.toggle("silent", !audible[part]);
      for (const button of row.querySelectorAll("button")) {
        button.ariaPressed = String(mixer.isOn(button.name as Switch, part));
      }
    }
  });
  mixer.changed.listen(() => {
    list.children[mixer.selected]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
  playback.frames.listen(({ sounding }) => {
    const parts = new Set(sounding.map((note) => note.part));
    for (const [part, row] of [...list.children].entries()) {
      row.classList.toggle("sounding", parts.has(part));
    }
  });
  return list;
}
