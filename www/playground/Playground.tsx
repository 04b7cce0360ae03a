// The full page.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { ShareDialog } from "../share/ShareDialog";
import { PARTS, Workspace } from "../workspace/Workspace";
import { Bar, PaneSwitch } from "./Bar";
import type { Desk } from "./desk";
import { importFiles, openFiles } from "./files";
import type { Layout } from "./layout";
import { ModelsDialog } from "./ModelsDialog";
import { Notices } from "./notices";
import { Reference } from "./Reference";
import { StandingLine } from "./Standing";
import { Welcome } from "./Welcome";

export function Playground({
  desk,
  layout,
}: {
  desk: Desk;
  layout: Layout;
}): JSX.Element {
  const { session } = desk;
  const [dialog, setDialog] = useState<"models" | "share">();
  const picker = useRef<HTMLInputElement>(null);
  const showsEditor = layout.showsEditor.value && !layout.isPresenting.value;
  const close = (): void => setDialog(undefined);
  const pickFiles = (): void => picker.current?.click();
  const onPicked = ({
    currentTarget,
  }: JSX.TargetedEvent<HTMLInputElement>): void => {
    const take = dialog === "models" ? importFiles : openFiles;
    void take(desk, [...(currentTarget.files ?? [])]);
    // Otherwise picking the same file again would be no change.
    currentTarget.value = "";
  };
  const extras = (
    <>
      {layout.showsReference.value && (
        <Reference
          onClose={() => {
            layout.showsReference.value = false;
          }}
        />
      )}
      <Welcome store={desk.library.store} />
      <Notices isSilent={dialog === "models"}>
        <StandingLine desk={desk} />
      </Notices>
    </>
  );
  return (
    <div
      class={`playground ${showsEditor && layout.isEditing.value ? "editing" : ""} ${layout.showsReference.value ? "reading" : ""}`}
    >
      <Bar
        desk={desk}
        layout={layout}
        onModels={() => setDialog("models")}
        onPickFiles={pickFiles}
        onShare={() => setDialog("share")}
      />
      <input
        ref={picker}
        type="file"
        accept=".sca,.txt,.json"
        multiple
        hidden
        onChange={onPicked}
      />
      <Workspace
        session={session}
        parts={PARTS.filter((part) => showsEditor || part !== "editor")}
        extras={extras}
      />
      <PaneSwitch layout={layout} />
      {dialog === "models" && (
        <ModelsDialog desk={desk} onPickFiles={pickFiles} onClose={close} />
      )}
      {dialog === "share" && (
        <ShareDialog
          reference={desk.reference.value}
          shared={{
            name: desk.name.value,
            text: session.text.value,
            ...session.selection,
          }}
          onClose={close}
        />
      )}
    </div>
  );
}
