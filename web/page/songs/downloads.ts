// What a song can be downloaded as.

import type { Services } from "../app";
import { fromBase64 } from "../bytes";
import { musicOf } from "../music/music";
import { saveAs } from "../ui/dom";
import type { Choice } from "../ui/menus";
import { during, toast } from "../ui/toasts";
import { t } from "../words";
import { stem } from "./open-song";

const LONGEST_WAV = 2 * 60 * 60; // seconds, as in gosen/source/limits.py

export function downloads(services: Services): Choice[] {
  const written = (format: string) => () => downloadWritten(services, format);
  const hasText = services.bench.song.files.length > 0;
  return [
    { label: t("MIDI"), detail: ".mid", action: written("mid") },
    { label: t("Sound"), detail: ".wav", action: () => downloadWav(services) },
    { label: t("Sheet music"), detail: ".musicxml", action: written("musicxml") },
    { label: t("FM TOWNS"), detail: ".eup", action: written("eup") },
    { label: t("Q1"), detail: ".q1", action: written("q1") },
    ...(hasText
      ? [{ label: t("Source"), detail: t("text"), action: () => downloadSource(services) }]
      : []),
  ];
}

/** In a format that the compiler writes. */
async function downloadWritten({ compiler, bench }: Services, format: string): Promise<void> {
  const { song } = bench;
  const { content, warnings } = await compiler.ask("write", { song: song.text(), format });
  saveAs(`${stem(song.name)}.${format}`, fromBase64(content));
  if (warnings.length) toast(warnings.join("\n"), "warning");
}

async function downloadWav({ compiler, bench, playback }: Services): Promise<void> {
  const { song } = bench;
  const text = song.text();
  const compiled = await compiler.ask("compile", { song: text });
  if (compiled.failed) throw new Error(compiled.diagnostics[0]?.message);
  const music = musicOf(compiled, text);
  if (music.timeline.length > LONGEST_WAV) {
    throw new Error(t("A song of more than two hours is too long for a WAV file."));
  }
  const saying = (done: number) =>
    t("Making the WAV file: {percent}%", { percent: Math.round(100 * done) });
  const wav = await during(saying(0), (shown) => {
    return playback.player.wav(music, (done) => shown.say(saying(done)));
  });
  saveAs(`${stem(song.name)}.wav`, wav);
}

function downloadSource({ bench }: Services): void {
  for (const { name, text } of bench.song.files) saveAs(name, text);
}
