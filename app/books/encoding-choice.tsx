import { BOOK_ENCODINGS } from "@/core/library/encodings";
import { useForm } from "@/ui/parts/form";
import type { ReactNode } from "react";
import styles from "./book-form.module.css";

/** Shown when the server could not tell a file's encoding, with how a line of it reads in each. */
export function EncodingChoice(): ReactNode {
  const readings = useForm().errors?.encoding ?? [];
  if (readings.length === 0) return null;
  return (
    <fieldset className={styles.readings}>
      <legend>Which of these reads rightly?</legend>
      {readings.map((reading) => {
        const encoding = reading.slice(0, reading.indexOf(":"));
        return (
          <label key={encoding}>
            <input type="radio" name="encoding" value={encoding} />
            <span>
              <bdi>{reading.slice(encoding.length + 2)}</bdi>
              <small>
                {BOOK_ENCODINGS[encoding]} ({encoding})
              </small>
            </span>
          </label>
        );
      })}
    </fieldset>
  );
}
