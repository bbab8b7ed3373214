// The reference beside the editor: the dialect's commands, the instruments and the drums.

import type { Services } from "../app";
import type { Reference, Sound } from "../compiler/protocol";
import { keyName } from "../music/midi";
import { Music } from "../music/music";
import { taste } from "../music/snippets";
import { recall, remember } from "../preferences";
import { Signal } from "../signal";
import { button, iconButton } from "../ui/buttons";
import { el, fill, moveByArrows } from "../ui/dom";
import { icon } from "../ui/icons";
import { inline } from "../ui/markdown";
import { Tabs } from "../ui/tabs";
import { attempt } from "../ui/toasts";
import { t } from "../words";

const ROOM_FOR_IT = "(min-width: 1100px)";

/** `name` is what it is best found by, and `words` is all else. */
interface Entry {
  group: string;
  name: string;
  words: string;
  make(): HTMLElement;
}

export class Guide {
  readonly toggled = new Signal();
  readonly element: HTMLElement;
  readonly #tabs = new Tabs(t("Reference"), (page) => this.#turnTo(page));
  readonly #search = el("input", { type: "search", ariaLabel: t("Search the reference") });
  readonly #list = el("div", { className: "entries" });
  #page = "commands";
  #dialect: string | null = null;
  #reference: Reference = { commands: [], programs: [], drums: [] };

  constructor(private readonly services: Services) {
    const close = iconButton("close", t("Close the reference"), () => this.toggle());
    const bar = el("div", { className: "bar" }, this.#tabs.element, close);
    this.element = el(
      "aside",
      { id: "guide", ariaLabel: t("Reference") },
      bar,
      this.#search,
      this.#list,
    );
    this.element.hidden = !matchMedia(ROOM_FOR_IT).matches || recall("guide") === "closed";
    this.#search.oninput = () => this.#fill();
    moveByArrows(this.element, "input, .playable", "ArrowUp", "ArrowDown");
    this.element.addEventListener("keydown", ({ key }) => {
      const isMoving = key === "ArrowUp" || key === "ArrowDown";
      if (isMoving && this.#page !== "commands")
        this.#list.querySelector<HTMLElement>(".playable:focus")?.click();
    });
    services.bench.changed.listen(() => this.#load());
    this.#turnTo(this.#page);
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  toggle(): void {
    this.element.hidden = this.isOpen;
    remember("guide", this.isOpen ? "open" : "closed");
    this.toggled.emit();
    this.#load();
    if (this.isOpen && matchMedia("(pointer: fine)").matches) this.#search.focus();
  }

  #load(): void {
    const { bench, compiler } = this.services;
    const { dialect } = bench;
    if (!this.isOpen || !bench.latest || !dialect || dialect === this.#dialect) return;
    this.#dialect = dialect;
    void attempt(async () => {
      this.#reference = await compiler.ask("reference", { dialect });
      this.#turnTo(this.#page);
    });
  }

  #turnTo(page: string): void {
    const pages = [
      { id: "commands", label: t("Commands") },
      { id: "programs", label: t("Instruments") },
      { id: "drums", label: t("Drums") },
    ];
    const dialect = page === "commands" && this.#dialect;
    if (page !== this.#page) this.#search.value = "";
    this.#page = page;
    this.#tabs.show(pages, page);
    this.#search.placeholder = dialect ? t("Search {dialect}", { dialect }) : t("Search");
    this.#fill();
  }

  #fill(): void {
    const groups = new Map<string, HTMLElement[]>();
    for (const entry of matching(this.#entries(), this.#search.value)) {
      groups.set(entry.group, [...(groups.get(entry.group) ?? []), entry.make()]);
    }
    const sections = [...groups].map(([group, made]) =>
      el("section", {}, group && el("h3", {}, group), ...made),
    );
    const isEmpty = !sections.length && this.#search.value !== "";
    fill(this.#list, ...sections, isEmpty && el("p", { className: "none" }, t("Nothing matches.")));
    this.#list.scrollTop = 0;
  }

  #entries(): Entry[] {
    const { commands, programs, drums } = this.#reference;
    if (this.#page === "programs") {
      return programs.map(({ name, family, text }, program) => {
        const make = () => this.#sound(name, { program }, text && this.#inserter(text));
        return { group: family, name, words: `${family} ${text}`, make };
      });
    }
    if (this.#page === "drums") {
      return drums.map(({ name, key }) => {
        const words = `${key} · ${keyName(key)}`;
        return {
          group: "",
          name,
          words,
          make: () => this.#sound(name, { drum: key }, el("small", {}, words)),
        };
      });
    }
    return commands.map((command) => {
      const words = `${command.topic} ${command.arguments} ${command.help}`;
      return {
        group: command.topic,
        name: command.name,
        words,
        make: () => this.#command(command),
      };
    });
  }

  #command({ name, arguments: given, help, example }: Reference["commands"][number]): HTMLElement {
    const { compiler, playback } = this.services;
    const play = async () => {
      const music = await compiler.ask("example", { dialect: this.#dialect ?? "", command: name });
      playback.player.preview(new Music(music));
    };
    const player = Object.assign(button("", play, "playable example"), {
      title: t("Play this example"),
    });
    player.append(icon("play"), el("code", {}, example));
    const heading = el("h4", {}, el("code", {}, name), el("small", {}, given));
    return el("article", {}, heading, el("p", {}, ...inline(help)), player);
  }

  #sound(name: string, sound: Sound, beside: HTMLElement | ""): HTMLElement {
    const play = () => this.services.playback.player.preview(new Music(taste(sound)));
    const player = button(name, play, "playable quiet");
    player.prepend(icon("play"));
    return el("div", { className: "sound" }, player, beside);
  }

  #inserter(text: string): HTMLElement {
    const made = button(text, () => this.services.bench.editor.insert(text), "insert");
    const label = t("Insert {text}", { text });
    return Object.assign(made, { title: label, ariaLabel: label });
  }
}

/** Those with every word of the query. One that has it as its name comes first. */
function matching(entries: Entry[], query: string): Entry[] {
  const sought = query.normalize("NFKC").trim();
  const words = sought.toLowerCase().split(/\s+/);
  const rank = ({ name }: Entry) => (name === sought ? 0 : name.toLowerCase() === words[0] ? 1 : 2);
  return entries
    .filter((entry) =>
      words.every((word) => `${entry.name} ${entry.words}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b));
}
