// The frame's side of its messages with <sca-playground>.
import { Place } from "./place";
import type { Delivery, FromFrame, ToFrame } from "./protocol";

export function tell(message: FromFrame): void {
  // Any page may embed this one, and it learns only what becomes of its own model.
  parent.postMessage(message, "*");
}

function listen(hear: (message: ToFrame) => void): void {
  addEventListener(
    "message",
    ({ source, data }: MessageEvent<ToFrame | null>) => {
      if (source === parent && data) hear(data);
    },
  );
}

export function delivery(): Promise<Delivery> {
  return new Promise((resolve) => {
    listen((message) => {
      if (message.sca === "theme")
        document.documentElement.dataset.theme = message.theme;
      else if (
        message.sca === "text" ||
        message.sca === "file" ||
        message.sca === "problem"
      )
        resolve(message);
    });
    tell({ sca: "ready" });
  });
}

export function placeOfElement({ placement }: Delivery): Place {
  const place = new Place(
    // An embed.js from before drafts were stored sends none.
    placement ?? { slot: "", twin: "", drafts: [], canKeep: false },
    (draft) => tell({ sca: "edited", draft }),
  );
  listen((message) => {
    if (message.sca === "drafts") place.drafts.value = message.drafts;
    if (message.sca === "kept") place.canKeep.value = message.isKept;
  });
  return place;
}
