// The bar above the page, and the one below it on a narrow screen.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import icon from "../icon.svg";
import { download } from "../ui/download";
import { Icon, IconButton, type IconName } from "../ui/Icon";
import { Popover } from "../ui/Popover";
import { UndoRedo } from "../workspace/UndoRedo";
import { BackUp } from "./BackUp";
import type { Desk } from "./desk";
import type { Layout } from "./layout";
import { StandingBadge } from "./Standing";
import { toggleTheme } from "./theme";

interface Props {
  desk: Desk;
  layout: Layout;
  onModels(): void;
  onPickFiles(): void;
  onShare(): void;
}

export function Bar({
  desk,
  layout,
  onModels,
  onPickFiles,
  onShare,
}: Props): JSX.Element {
  const badge = useId();
  const name = desk.name.value;
  const { showsEditor, showsReference } = layout;
  const isPresenting = layout.isPresenting.value;
  return (
    <header class="bar">
      <h1>
        <img src={icon} alt="" width={24} height={24} />{" "}
        <span>SCA Playground</span>
      </h1>
      <button
        type="button"
        class="document-button"
        translate={false}
        aria-label={`Models: ${name}`}
        aria-describedby={badge}
        onClick={onModels}
      >
        <StandingBadge desk={desk} id={badge} /> <span>{name}</span>{" "}
        <Icon name="down" />
      </button>
      <UndoRedo session={desk.session} />
      <nav aria-label="Playground">
        <Popover icon="menu" label="Menu">
          <button type="button" class="quiet" onClick={onPickFiles}>
            Open
          </button>
          <button
            type="button"
            class="quiet"
            onClick={() => download(`${name}.sca`, desk.session.text.value)}
          >
            Download
          </button>
          <BackUp library={desk.library} />
          {!IS_SINGLE_FILE && (
            <a
              class="button quiet"
              href="lesson.html"
              target="_blank"
              rel="noopener"
            >
              Tutorial
            </a>
          )}
          <button
            type="button"
            class="quiet wide-only"
            aria-expanded={showsReference.value}
            onClick={() => {
              showsReference.value = !showsReference.value;
            }}
          >
            Reference
          </button>
          <IconButton
            name="theme"
            label="Switch between light and dark"
            onClick={() => toggleTheme(desk.library.store)}
          />
        </Popover>
      </nav>
      <span class="wide-only">
        <IconButton
          name="sidebar"
          label={showsEditor.value ? "Hide the editor" : "Show the editor"}
          onClick={() => {
            showsEditor.value = !showsEditor.value;
          }}
        />
      </span>
      <span class="wide-only present">
        <IconButton
          name={isPresenting ? "close" : "present"}
          label={isPresenting ? "Stop presenting" : "Present"}
          onClick={() =>
            isPresenting ? layout.stopPresenting() : layout.present()
          }
        />
      </span>
      <button type="button" class="primary" onClick={onShare}>
        Share
      </button>
    </header>
  );
}

export function PaneSwitch({ layout }: { layout: Layout }): JSX.Element {
  const [isEditing, isReading] = [
    layout.isEditing.value,
    layout.showsReference.value,
  ];
  const pane = (
    title: string,
    icon: IconName,
    isShown: boolean,
    show: () => void,
  ): JSX.Element => (
    <button type="button" aria-current={isShown} onClick={() => batch(show)}>
      <Icon name={icon} /> {title}
    </button>
  );
  return (
    <nav class="pane-switch" aria-label="Panes">
      {pane("Verdict", "result", !isEditing && !isReading, () =>
        layout.showResults(),
      )}
      {pane("Editor", "code", isEditing && !isReading, () => {
        layout.showResults();
        layout.revealEditor();
      })}
      {pane("Reference", "book", isReading, () => {
        layout.showsReference.value = true;
      })}
    </nav>
  );
}
