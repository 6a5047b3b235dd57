"use client";

import type { Recording } from "@/browser/media/recorder";
import { BLANK } from "@/core/input/result";
import { EntryNotes } from "@/ui/device/entry-notes";
import { useRouter, useSearchParams } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { filtersIn } from "@/ui/navigation/filters";
import { Button } from "@/ui/parts/button";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import type { FormAction, FormState } from "@/ui/parts/form-state";
import { isComposing } from "@/ui/parts/input-method";
import { Overlaps } from "@/ui/parts/overlaps";
import { unpackText, type PackedText } from "@/ui/parts/packed-text";
import { NotSealedNote } from "@/ui/sealing/status";
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { Details, type EditorOptions } from "./details";
import styles from "./entry-editor.module.css";
import { NewerVersion } from "./newer-version";
import { SaveProblem, SaveStatus } from "./save-status";
import { TitleField } from "./title-field";
import { useUploads } from "./uploads";
import { useSitting, type Opening } from "./use-sitting";
import { WordCount } from "./word-count";
import { WritingArea } from "./writing-area";

interface Props {
  action: FormAction;
  opening: Opening;
  options: EditorOptions;
}

/** Starts afresh when "New entry" is chosen on the page of a new entry. */
export function EntryEditor({
  opening: packed,
  ...props
}: Omit<Props, "opening"> & { opening: Omit<Opening, "content"> & { content: PackedText } }): ReactNode {
  const opening = useMemo(
    () => ({ ...packed, content: unpackText(packed.content), isPacked: typeof packed.content !== "string" }),
    [packed],
  );
  // The id itself would not do as the first key: React finds a refused post's state by keys, under a new id.
  const [firstId] = useState(opening.id);
  return <EntryForm key={opening.id === firstId ? "first" : opening.id} opening={opening} {...props} />;
}

/** A plain form that posts to `action`. Once there is JavaScript, it saves itself through the API. */
function EntryForm({ action, opening, options }: Props): ReactNode {
  const { id, version } = opening;
  const router = useRouter();
  const query = useSearchParams();
  const page = useRef<HTMLDivElement>(null);
  const { sitting, state, started } = useSitting(opening, page, options.journals);
  const [focused, setFocused] = useState(false);
  const uploads = useUploads(opening.userId);
  const recording = useRef<Recording>(undefined);

  async function finish(): Promise<FormState> {
    await recording.current?.stop();
    const fileFailed = await uploads.settled();
    await sitting.finish();
    if (sitting.state.status === "untouched") return { errors: { content: [BLANK] } };
    // What failed or was merged just now is to be seen before leaving.
    if (fileFailed || sitting.state.problem || sitting.state.overlaps.length > state.overlaps.length)
      return {};
    // Not `redirect`, which in a browser empties the window until the next page has come.
    router.replace(addressOf(`/entries/${id}`, version ? filtersIn(Object.fromEntries(query)) : {}));
    return {};
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    if (event.key === "Escape") setFocused(false);
    if (event.key !== "Enter") return;
    const target = event.target as HTMLElement;
    const field =
      target.matches("input, [name=title]") && !target.closest("[data-own-keys], .cm-editor")
        ? target
        : undefined;
    // Leaving the field is what adds the tag typed in it.
    field?.blur();
    if (event.ctrlKey || event.metaKey) page.current?.closest("form")?.requestSubmit();
    else if (field?.hasAttribute("list")) field.focus();
    else if (field)
      page.current?.querySelector<HTMLElement>("[name=content], [contenteditable=true]")?.focus();
    else return;
    event.preventDefault();
  }

  return (
    <Form action={action} send={finish} className={styles.form}>
      <div ref={page} data-quiet data-focus-mode={focused || undefined} onKeyDownCapture={onKeyDown}>
        <h1 className="visually-hidden">{version ? "Edit entry" : "New entry"}</h1>
        <NewerVersion />
        {options.locked.length > 0 && version === 0 && (
          <NotSealedNote
            journal={options.journals.find((one) => one.id === state.writing.journalId)?.name}
            isUntouched={state.status === "untouched"}
          />
        )}
        <Hidden name="id" value={id} />
        <Hidden name="version" value={version} />
        <Details
          writing={state.writing}
          options={options}
          isUntouched={state.status === "untouched"}
          onChange={started ? (changes) => sitting.edit(changes) : undefined}
        />
        <TitleField
          drawn={opening.title}
          title={started ? state.writing.title : undefined}
          onChange={(title) => sitting.edit({ title })}
        />
        <WritingArea
          sitting={sitting}
          opening={opening}
          started={started}
          options={options}
          uploads={uploads}
          onRecording={(now) => (recording.current = now)}
        >
          <EntryNotes id={id} />
          <Overlaps overlaps={state.overlaps} onDismiss={() => sitting.dismissOverlaps()} />
          <SaveProblem entryId={id} state={state} onUndelete={() => void sitting.undelete()} />
          <div className={styles.finish}>
            {started && (
              <>
                <Button
                  type="button"
                  tone="quiet"
                  aria-pressed={focused}
                  onClick={() => setFocused(!focused)}
                >
                  Focus
                </Button>
                <WordCount sitting={sitting} />
              </>
            )}
            <SaveStatus entryId={id} status={started ? state.status : "untouched"} />
            <Submit>Save</Submit>
          </div>
        </WritingArea>
      </div>
    </Form>
  );
}
