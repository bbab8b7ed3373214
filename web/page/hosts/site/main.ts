// The page as a static site.

import { start } from "../../app";
import { beside } from "../../assets";
import { fetched } from "../../bytes";
import { Compiler } from "../../compiler/compiler";
import { language } from "../../language";
import { browserShelf } from "../../songs/shelf";
import type { Host } from "../host";
import { HeadStart } from "./head-start";
import { Python } from "./python";

/** From the build: the folder of the instruments */
declare const FONT: string;

const QUIET_MS = 20_000;

const python = new Python();
const site: Host = {
  compiler: new Compiler(new HeadStart(python)),
  shelf: browserShelf("gosen"),
  canShare: true,
  notice: null,
  font: async () => beside(`../${FONT}`),
  fontWasNamed: async () => false,
  examples: async () => (await (await fetched(beside("examples.json"))).json())[language()],
};

const { player } = (await start(site)).playback;

/** The rest of the instruments wait for the first sound, so as not to hold it up. */
async function keepForOffline(): Promise<void> {
  const heard = new Promise((resolve) => {
    player.changed.listen(() => player.sounding && resolve(null));
  });
  await python.ready;
  await navigator.serviceWorker.register("offline.js");
  await Promise.race([heard, new Promise((resolve) => setTimeout(resolve, QUIET_MS))]);
  await player.keepInstruments();
}

keepForOffline().catch(() => {}); // it works all the same, while the network does
