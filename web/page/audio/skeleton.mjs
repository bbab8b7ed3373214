// In plain JavaScript, because the site's build runs it too.

/**
 * A SoundFont file that has all of a font but its sound. Its samples keep their order.
 * @param {import("spessasynth_core").BasicSoundBank} font
 * @returns {ArrayBuffer}
 */
export function skeletonOf(font) {
  const nothing = new Uint8Array(2);
  const hollow = { isCompressed: { value: false }, getRawData: { value: () => nothing } };
  for (const sample of font.samples) {
    for (const [name, stand] of Object.entries(hollow)) {
      Object.defineProperty(sample, name, { ...stand, configurable: true });
    }
  }
  const skeleton = font.writeSF2();
  for (const sample of font.samples) {
    for (const name of Object.keys(hollow)) Reflect.deleteProperty(sample, name);
  }
  return skeleton;
}
