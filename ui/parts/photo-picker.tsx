import { useRef, type ComponentProps, type ReactNode } from "react";
import { Button } from "./button";
import { Icon } from "./icon";

export const PHOTO_TYPES = "image/jpeg,image/png,image/webp,image/gif,image/heic,.heic";

interface Props extends Pick<ComponentProps<"button">, "title" | "disabled"> {
  label: string;
  multiple?: boolean;
  onPick: (files: File[]) => void;
}

export function PhotoPicker({ label, multiple, onPick, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        type="button"
        tone="quiet"
        aria-label={label}
        onClick={() => input.current?.click()}
        {...button}
      >
        <Icon name="photo" />
      </Button>
      <input
        ref={input}
        type="file"
        accept={PHOTO_TYPES}
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          onPick([...(target.files ?? [])]);
          // Otherwise picking the same file again would be no change.
          target.value = "";
        }}
      />
    </>
  );
}
