// Play, loop and the place in the song.

import type { Services } from "../app";
import type { Commands } from "../commands";
import type { Bars } from "../music/playback";
import { clockTime } from "../music/timeline";
import { iconButton } from "../ui/buttons";
import { el, setText } from "../ui/dom";
import { type IconName, icon } from "../ui/icons";
import { t } from "../words";

export function transport({ playback, bench }: Services, commands: Commands, tools: HTMLElement) {
  const control = (picture: IconName, id: keyof Commands) => {
    const { label, run, hint } = commands[id];
    return Object.assign(iconButton(picture, label, run, hint), { id });
  };
  const [play, loop, follow] = [
    control("play", "play"),
    control("loop", "loop"),
    control("follow", "follow"),
  ];
  const loopLabel = loop.appendChild(el("span"));
  const position = el("span", { id: "position", title: t("Bar and beat") });
  const clock = el("span", { id: "clock" });
  const tempo = el("span", { id: "tempo" });
  const seek = el("input", { id: "seek", type: "range", ariaLabel: t("Position in the song") });
  seek.oninput = () => playback.seek(seek.valueAsNumber);
  play.className = "primary";
  play.append(icon("pause"));

  const enable = () => (play.disabled = !bench.latest);
  enable();
  bench.changed.listen(enable);
  playback.changed.listen(() => {
    seek.max = `${playback.music.timeline.end}`;
    loop.ariaPressed = String(playback.loop !== null);
    loopLabel.textContent = playback.loop ? describe(playback.loop) : "";
    follow.ariaPressed = String(playback.following);
  });
  playback.frames.listen(({ tick }) => {
    const { player, music } = playback;
    const { timeline } = music;
    const { beats, unit } = timeline.meter(tick);
    const bpm = Math.round(10 * timeline.beatsAMinute(tick)) / 10;
    play.ariaLabel = player.playing ? t("Pause") : t("Play");
    play.classList.toggle("playing", player.playing);
    play.classList.toggle("waiting", player.playing && !player.sounding);
    setText(position, timeline.barAndBeat(tick));
    setText(clock, `${clockTime(timeline.seconds(tick))} / ${clockTime(timeline.length)}`);
    setText(tempo, t("{bpm} BPM · {beats}/{unit}", { bpm, beats, unit }));
    seek.valueAsNumber = tick;
    seek.style.setProperty("--played", `${(100 * tick) / (timeline.end || 1)}%`);
  });

  const zoom = [control("minus", "zoomOut"), control("fit", "fit"), control("plus", "zoomIn")];
  return el(
    "nav",
    { id: "transport", ariaLabel: t("Transport") },
    control("rewind", "rewind"),
    play,
    control("fromCursor", "playFromCursor"),
    loop,
    position,
    clock,
    seek,
    tempo,
    el("div", { className: "seeing" }, tools, follow, ...zoom),
  );
}

function describe({ first, last }: Bars): string {
  return first === last ? t("Bar {first}", { first }) : t("Bars {first}–{last}", { first, last });
}
