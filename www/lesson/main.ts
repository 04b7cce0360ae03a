import { workOffline } from "../offline/register";
import "./lesson.css";

// Ticks off an exercise's heading, as any teaching page could.
document.addEventListener("sca-verdicts", (event) => {
  const { target, detail } = event as CustomEvent<{ solved: boolean }>;
  if (target instanceof Element)
    target.closest(".exercise")?.classList.toggle("solved", detail.solved);
});

addEventListener("load", () => setTimeout(workOffline, 1000));
