import { useEffect, useId, useRef, useState, type ReactNode } from "react";
import type { Place } from "@/core/diary/entry";
import { positionOf, renamedPlace, tidyPlace } from "@/core/diary/place";
import { Button } from "@/ui/parts/button";
import chips from "@/ui/parts/chips.module.css";
import { Field } from "@/ui/parts/fields";
import styles from "./details.module.css";

interface Props {
  place: Place | null | undefined;
  earlier: Place[];
  onChange: ((place: Place | null) => void) | undefined;
}

/** Without JavaScript, it is the name alone. Nothing is looked up anywhere. */
export function PlacePicker({ place, earlier, onChange }: Props): ReactNode {
  const listId = useId();
  const [news, setNews] = useState("");
  /** As it was when typing began, which decides whether its position still fits. */
  const before = useRef(place);
  const latest = useRef(place);
  useEffect(() => void (latest.current = place), [place]);
  const position = place && positionOf(place);

  function locate(): void {
    if (!isSecureContext) {
      setNews("A browser gives its position only to an https:// address, or to localhost.");
      return;
    }
    setNews("Asking the device…");
    navigator.geolocation.getCurrentPosition(
      ({ coords: { latitude, longitude } }) => {
        setNews("");
        onChange?.({
          ...latest.current,
          latitude: Number(latitude.toFixed(6)),
          longitude: Number(longitude.toFixed(6)),
        });
      },
      ({ code, PERMISSION_DENIED }) =>
        setNews(
          code === PERMISSION_DENIED
            ? "The browser does not let this site ask. Allow it beside the address."
            : "The device could not tell where it is.",
        ),
      { timeout: 20_000, maximumAge: 60_000 },
    );
  }

  return (
    <div>
      <div className={styles.place}>
        <Field
          name="place"
          label="Place"
          list={listId}
          dir="auto"
          autoComplete="off"
          maxLength={300}
          defaultValue={place?.name ?? ""}
          ref={(input) => {
            if (onChange && input && input !== document.activeElement) input.value = place?.name ?? "";
          }}
          onFocus={() => (before.current = place)}
          onChange={({ target }) => onChange?.(renamedPlace(before.current, target.value, earlier))}
        />
        {onChange && (
          <Button type="button" onClick={locate}>
            Use my position
          </Button>
        )}
      </div>
      <datalist id={listId}>
        {earlier.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {onChange && position && (
        <div className={chips.chips}>
          <button
            type="button"
            className={chips.chip}
            aria-label={`Remove the position, ${position}`}
            onClick={() => onChange(tidyPlace({ name: place.name }))}
          >
            {position} ×
          </button>
        </div>
      )}
      <p aria-live="polite">{news}</p>
    </div>
  );
}
