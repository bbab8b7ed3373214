// The user's own SoundFont, which the browser remembers.

import { createStore, del, get, set } from "idb-keyval";
import { pickFiles } from "../ui/dom";
import { during, reasonOf, toast } from "../ui/toasts";
import { t } from "../words";
import type { FontSource } from "./font";
import type { Player } from "./player";

export const FONT_EXTENSIONS = [".sf2", ".sf3", ".dls"];

const KEY = "font";

export class FontChoice {
  /** Of the user's own font, while that is in use */
  name: string | null = null;
  readonly #store = createStore("gosen-font", "font");

  constructor(
    private readonly player: Player,
    private readonly usual: () => Promise<FontSource>,
  ) {}

  /** Starts with the remembered font, if that is `wanted`. */
  start(wanted: Promise<boolean>): Promise<void> {
    const source = async () => {
      const own = (await wanted) && (await get<File>(KEY, this.#store).catch(() => undefined));
      this.name = own ? own.name : null;
      return own || this.usual();
    };
    return this.player.setFont(source());
  }

  async pick(): Promise<void> {
    const [file] = await pickFiles({ accept: FONT_EXTENSIONS.join() });
    if (file) await this.use(file);
  }

  async use(file: File): Promise<void> {
    const { name } = file;
    // A copy, since a file that is moved or changed can no longer be read.
    const copy = new File([await file.arrayBuffer()], name);
    try {
      await during(t("Loading {name}…", { name }), () =>
        this.player.setFont(Promise.resolve(copy)),
      );
    } catch (error) {
      const reason = reasonOf(error);
      throw new Error(t("{name} cannot be used as a SoundFont: {reason}", { name, reason }));
    }
    this.name = name;
    await set(KEY, copy, this.#store);
    toast(t("Playing with {name}.", { name }));
  }

  async useUsual(): Promise<void> {
    await this.player.setFont(this.usual());
    this.name = null;
    await del(KEY, this.#store);
  }
}
