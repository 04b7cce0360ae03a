import { workOffline } from "../offline/register";
import "./lesson.css";

// Ticks off an exercise and its step, as any teaching page could.
document.addEventListener("sca-verdicts", (event) => {
  const { target, detail } = event as CustomEvent<{ solved: boolean }>;
  if (!(target instanceof Element)) return;
  target.closest(".exercise")?.classList.toggle("solved", detail.solved);
  const step = target.closest(".step");
  if (step)
    document
      .querySelector(`nav a[href="#${step.id}"]`)
      ?.parentElement?.classList.toggle(
        "solved",
        !step.querySelector(".exercise:not(.solved)"),
      );
});

addEventListener("load", () => setTimeout(workOffline, 1000));
