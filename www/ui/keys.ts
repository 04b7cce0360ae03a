/** Whether a key belongs to an input method, as the Enter that picks a Japanese word does. */
export function isComposing(event: KeyboardEvent): boolean {
  // Safari ends the composition before it reports that key, and only the code tells.
  return event.isComposing || event.keyCode === 229;
}
