import type { JSX, Ref } from "preact";
import { isComposing } from "./keys";

interface Props
  extends Omit<JSX.HTMLAttributes<HTMLFormElement>, "onSubmit" | "ref"> {
  formRef?: Ref<HTMLFormElement>;
  onSubmit(form: HTMLFormElement): void;
}

/**
 * A form that works in a sandbox without `allow-forms`, where no `submit` event is fired. It acts on
 * the click of its submit button, which Enter in a field causes too. The keys of an input method's
 * composition mean nothing to it.
 */
export function LocalForm({
  formRef,
  onSubmit,
  onKeyDown,
  ...attributes
}: Props): JSX.Element {
  return (
    <form
      {...attributes}
      ref={formRef}
      onClick={(event) => {
        if (!(event.target as Element).closest("[type=submit]")) return;
        event.preventDefault();
        onSubmit(event.currentTarget);
      }}
      onKeyDown={(event) => {
        if (!isComposing(event)) onKeyDown?.(event);
        else if (event.key === "Enter") event.preventDefault();
      }}
    />
  );
}
