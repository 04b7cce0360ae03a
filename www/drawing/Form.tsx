// A small form over the drawing, which makes one gesture and stays open if that is refused.
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Gesture } from "../engine/engine";
import { boxAt, type Point } from "../graph/layout/geometry";
import { LocalForm } from "../ui/LocalForm";
import { placeForm, type Surface } from "./form-place";
import type { Remark } from "./pen";
import { Said } from "./Said";
import type { Studio } from "./studio";

/** What every form is given. */
export interface Setting {
  studio: Studio;
  surface: Surface;
}

/** What was typed or chosen, by the name of its field. */
export interface Answers {
  text(name: string): string;
  all(name: string): string[];
}

interface Props extends Setting {
  /** The states that it is about, or the place of a new one. Without any it opens under the tools. */
  about?: (string | Point)[];
  title: string;
  verb: string;
  gesture(answers: Answers): Gesture;
  onDone?(answers: Answers): void;
  children: ComponentChildren;
}

const NEW_STATE = { width: 40, height: 40 };

export function Form({
  studio,
  surface,
  about = [],
  title,
  verb,
  gesture,
  onDone,
  children,
}: Props): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  const corner = useRef<Point | undefined>(undefined);
  const isBusy = useRef(false);
  const [refusal, setRefusal] = useState<Remark>();
  const [opener] = useState(document.activeElement);

  useLayoutEffect(() => {
    if (!form.current) return;
    const { offsetWidth: width, offsetHeight: height } = form.current;
    const subjects = about.flatMap((subject) =>
      typeof subject === "string"
        ? (surface.states.get(subject) ?? [])
        : boxAt(subject, NEW_STATE),
    );
    corner.current = placeForm(
      { width, height },
      corner.current,
      subjects,
      surface,
    );
    const { x, y } = corner.current;
    Object.assign(form.current.style, { left: `${x}px`, top: `${y}px` });
  });
  useLayoutEffect(() => {
    const field =
      form.current?.querySelector<HTMLInputElement>("input[type=text]");
    field?.focus({ preventScroll: true });
    field?.select();
  }, []);

  useLayoutEffect(() => {
    form.current?.scrollIntoView({ block: "nearest" });
  }, [refusal]);

  const close = (): void => {
    // Only the tools outlast what a form does.
    const board = form.current?.parentElement?.querySelector("svg");
    const isTool =
      opener instanceof HTMLElement && opener.matches(".draw-tools button");
    (isTool ? opener : board)?.focus({ preventScroll: true });
    studio.question.value = undefined;
  };
  const onSubmit = async (element: HTMLFormElement): Promise<void> => {
    if (isBusy.current) return;
    const data = new FormData(element);
    const answers = {
      text: (name: string) =>
        String(data.get(name) ?? "")
          .trim()
          .normalize(),
      all: (name: string) => data.getAll(name).map(String),
    };
    isBusy.current = true;
    const refusal = await studio.pen.write(gesture(answers));
    isBusy.current = false;
    if (!refusal) {
      if (form.current) close();
      onDone?.(answers);
    } else if (form.current) setRefusal(refusal);
    else studio.pen.say(refusal);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    close();
  };
  return (
    <LocalForm
      formRef={form}
      class="draw-form"
      aria-label={title}
      onSubmit={onSubmit}
      onKeyDown={onKeyDown}
    >
      {children}
      <div class="verbs">
        <button type="submit" class="small primary">
          {verb}
        </button>
        <button type="button" class="small" onClick={close}>
          Cancel
        </button>
      </div>
      {refusal && (
        <p class="notice error" role="alert">
          <Said studio={studio} remark={refusal} />
        </p>
      )}
    </LocalForm>
  );
}

interface FieldProps {
  label: string;
  name: string;
  value?: string | undefined;
  placeholder?: string | undefined;
  isWide?: boolean;
  suggestions?: string[];
  onInput?(text: string): void;
}

export function Field({
  label,
  name,
  value,
  placeholder,
  isWide,
  suggestions,
  onInput,
}: FieldProps): JSX.Element {
  const id = useId();
  return (
    <label class={isWide ? "wide" : undefined}>
      {label}
      <input
        type="text"
        class="code"
        name={name}
        defaultValue={value}
        placeholder={placeholder}
        list={suggestions && id}
        autocomplete="off"
        autocapitalize="off"
        autocorrect="off"
        spellcheck={false}
        onInput={({ currentTarget }) => onInput?.(currentTarget.value)}
      />
      {suggestions && (
        <datalist id={id}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </label>
  );
}

interface ChoiceProps {
  label: string;
  name: string;
  value: string;
  /** Each is a value and its title. */
  options: [string, string][];
  disabled?: boolean;
  onChange(value: string): void;
}

export function Choice({
  label,
  name,
  value,
  options,
  disabled,
  onChange,
}: ChoiceProps): JSX.Element {
  const id = useId();
  return (
    <div class="choice">
      <label for={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={value}
        disabled={disabled}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {options.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}
