// The bundler gives a catalogue as its text.
declare module "*.po" {
  const text: string;
  export default text;
}
