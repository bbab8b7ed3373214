// The page behind `gosen studio`.

import { start } from "../../app";
import { Compiler } from "../../compiler/compiler";
import { Signal } from "../../signal";
import { button } from "../../ui/buttons";
import { el, fill } from "../../ui/dom";
import { t } from "../../words";
import type { Example, Host } from "../host";
import { DiskSong } from "./disk-song";
import { server } from "./server";
import { StudioShelf } from "./shelf";

class Studio implements Host {
  readonly compiler = new Compiler({ send: (_, request) => server.ask(request) });
  readonly shelf = new StudioShelf();
  readonly canShare = false;
  readonly notice = el("div", { id: "notices" });
  readonly reachable = new Signal<boolean>();
  readonly font = server.font;
  readonly record = server.chips;
  homeName = "";
  readonly #state = server.song();
  readonly #home = this.#open();

  async fontWasNamed(): Promise<boolean> {
    return (await this.#state).fontWasNamed;
  }

  async examples(): Promise<Example[]> {
    return [];
  }

  openHome(): Promise<DiskSong> {
    return this.#home;
  }

  async #open(): Promise<DiskSong> {
    const state = await this.#state;
    const song = await DiskSong.open(this.shelf, state, async () => {
      const dialects = await this.compiler.ask("dialects", {});
      const named = dialects.find(({ name }) => name === state.dialect);
      const suggested = dialects.find(({ extension }) =>
        state.main.toLowerCase().endsWith(extension),
      );
      return (named ?? suggested ?? dialects[0])?.firstSong ?? "";
    });
    this.homeName = song.name;
    this.#showConflicts(song);
    song.stateChanged.listen(() => this.#showConflicts(song));
    const changes = server.changes();
    changes.addEventListener("change", () => song.refresh().catch(() => {}));
    changes.onopen = () => this.reachable.emit(true);
    changes.onerror = () => this.reachable.emit(false);
    return song;
  }

  #showConflicts(song: DiskSong): void {
    const files = song.files.filter((file) => file.inConflict);
    const shown = files.map(({ path }) => path).join("\n");
    if (shown === this.notice.dataset.shown) return;
    this.notice.dataset.shown = shown;
    const notices = files.map((file) => {
      const words = t(
        "{name} has changed both here and on disk. Whichever you choose, the other is kept under Songs.",
        { name: file.name },
      );
      return el(
        "div",
        { className: "notice", role: "alert" },
        el("span", {}, words),
        button(t("Save mine"), () => song.resolve(file, "page")),
        button(t("Use the disk's"), () => song.resolve(file, "disk")),
      );
    });
    fill(this.notice, ...notices);
  }
}

void start(new Studio());
