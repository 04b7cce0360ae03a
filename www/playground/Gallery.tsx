// The examples, grouped by what they teach.
import type { JSX } from "preact";
import { type Example, TOPICS } from "./examples";

export function Gallery({
  onOpen,
}: {
  onOpen(example: Example): void;
}): JSX.Element {
  return (
    <ul class="gallery" aria-label="Examples">
      {TOPICS.map(({ title, examples }) => (
        <li key={title}>
          <h4>{title}</h4>
          <ul class="examples" aria-label={title}>
            {examples.map((example) => (
              <li key={example.id}>
                <button type="button" onClick={() => onOpen(example)}>
                  <strong>{example.name}</strong>{" "}
                  <span class="hint">{example.about}</span>
                </button>
              </li>
            ))}
          </ul>
        </li>
      ))}
    </ul>
  );
}
