/** A function that picks one of its arguments, in a way that the seed fixes. */
export function picker(seed) {
  let state = seed;
  return (...choices) => {
    state = (state * 48271) % 2147483647;
    return choices[state % choices.length];
  };
}
