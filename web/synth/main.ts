// What gosen.sound runs in a bare JavaScript engine.

export { SoundBankLoader, SpessaSynthProcessor } from "spessasynth_core";
