import { useEffect, useRef, useState } from "preact/hooks";

const BEAT_MS = 900;

/** While playing, calls `advance` on each beat, until that returns false. */
export function usePlaying(
  advance: () => boolean,
): [boolean, (playing: boolean) => void] {
  const [playing, setPlaying] = useState(false);
  const latest = useRef(advance);
  latest.current = advance;
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => setPlaying(latest.current()), BEAT_MS);
    return () => clearInterval(timer);
  }, [playing]);
  return [playing, setPlaying];
}
