// The list of problems and notices take their room from the editor, and must not hide what is being typed.
import { ViewPlugin } from "@codemirror/view";

export const keepsCursorInView = ViewPlugin.define((view) => {
  const scroller = view.scrollDOM;
  let height = 0;
  const observer = new ResizeObserver(() => {
    const lost = height - scroller.clientHeight;
    height = scroller.clientHeight;
    if (lost <= 0 || !view.hasFocus) return;
    const cursor = view.coordsAtPos(view.state.selection.main.head);
    const { top } = scroller.getBoundingClientRect();
    const hidden = (cursor?.bottom ?? top) - top - height;
    // A cursor that was out of view before stays so.
    if (hidden > 0 && hidden <= lost + 1) scroller.scrollTop += lost;
  });
  observer.observe(scroller);
  return { destroy: () => observer.disconnect() };
});
