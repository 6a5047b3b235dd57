import { FROM_SERVER } from "@/browser/device/addresses";
import type { ImportOrder, ImportReport } from "@/browser/sealing/import-report";
import type { Journal } from "@/core/diary/journal";
import { BLANK } from "@/core/input/result";
import { timeZoneNames } from "@/core/time/zones";
import { useDevice } from "@/ui/device/context";
import { useRef, useState, type ReactNode } from "react";
import { Link } from "../navigation";
import { Button, ButtonLink } from "../parts/button";
import { Callout } from "../parts/callout";
import { Field, Select } from "../parts/fields";
import { Submit } from "../parts/form";
import type { FormState } from "../parts/form-state";
import { PreviewChoices } from "../parts/import/choices";
import { ExportHelp } from "../parts/import/export-help";
import styles from "../parts/import/import.module.css";
import { Preview } from "../parts/import/preview";
import { ImportWarnings } from "../parts/import/warnings";
import { LeaveWarning } from "../parts/leave-warning";
import { PageHeader } from "../parts/page-header";
import { Totals } from "../parts/totals";
import { ZoneOptions } from "../parts/zone-options";
import { LocalForm } from "./local-form";
import { WorkProgress } from "./work-progress";

const WARNINGS_SHOWN = 1000;

/** `journals` are the sealed ones. */
export function SealedImport({ journals }: { journals: Journal[] }): ReactNode {
  const device = useDevice();
  const picker = useRef<HTMLInputElement>(null);
  const [order, setOrder] = useState<ImportOrder>();
  const [report, setReport] = useState<ImportReport>();
  if (!device) return null;

  const run = async (next: ImportOrder): Promise<void> => {
    setOrder(next);
    setReport(undefined);
    const failed = { ids: [], duplicates: 0, warnings: [], error: "This browser could not import it." };
    setReport(await device.sealing.import(next).catch(() => failed));
  };
  const begin = ({ journalId = "", timeZone = "" }: Record<string, string>): Promise<FormState> => {
    const file = picker.current?.files?.[0];
    if (file) setTimeout(() => void run({ file, journalId, timeZone }));
    return Promise.resolve(file ? {} : { errors: { file: [BLANK] } });
  };
  const answer = ({ wish, timeZone = "", dateOrder }: Record<string, string>): Promise<FormState> => {
    const chosen = (["dmy", "mdy"] as const).find((one) => one === dateOrder);
    setTimeout(() => {
      if (!order || wish === "cancel") setOrder(undefined);
      else void run({ ...order, timeZone, dateOrder: chosen, isConfirmed: wish === "confirm" });
    });
    return Promise.resolve({});
  };

  return (
    <>
      <PageHeader
        title="Import"
        parent={{ href: "/users/settings", label: "Settings" }}
        lead="The file is read here in your browser, and never sent. All of its entries go into one sealed journal."
      />
      {order && !report ? (
        <WorkProgress>
          <LeaveWarning atOnce />
          {order.isConfirmed ? "Importing" : "Looking at the file"}. Keep this page open.
        </WorkProgress>
      ) : order && report?.preview ? (
        <Preview format={report.format ?? ""} preview={report.preview} hour12={device.state.user.hour12}>
          <LocalForm act={answer}>
            <PreviewChoices timeZone={order.timeZone} dateOrder={order.dateOrder} />
          </LocalForm>
        </Preview>
      ) : order && report ? (
        <Report
          report={report}
          onOrder={(dateOrder) => void run({ ...order, dateOrder })}
          onUndo={() => void device.sealing.undoImport(report.ids).then(() => setOrder(undefined))}
        />
      ) : journals.length === 0 ? (
        <ButtonLink href="/journals">Seal a journal first</ButtonLink>
      ) : (
        <LocalForm act={begin}>
          <Field ref={picker} type="file" name="file" label="File" />
          <Select name="journalId" label="Journal">
            {journals.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
          <Select
            name="timeZone"
            label="Time zone"
            hint="For entries whose file does not say where they were written."
            defaultValue={device.state.user.timeZone}
          >
            <ZoneOptions zones={timeZoneNames()} chosen={device.state.user.timeZone} />
          </Select>
          <div>
            <Submit>Import</Submit>
          </div>
          <ExportHelp />
          <p>
            Or <Link href={`/import?${FROM_SERVER}=true`}>import without sealing</Link>.
          </p>
        </LocalForm>
      )}
    </>
  );
}

function Report({
  report: { format, ids, duplicates, warnings, error, ambiguousDate },
  onOrder,
  onUndo,
}: {
  report: ImportReport;
  onOrder: (order: "dmy" | "mdy") => void;
  onUndo: () => void;
}): ReactNode {
  if (ambiguousDate)
    return (
      <>
        <Callout tone="news">
          In the date {ambiguousDate}, which comes first? No date in the file settles it.
        </Callout>
        <div className={styles.answers}>
          <Button onClick={() => onOrder("dmy")}>The day comes first</Button>
          <Button onClick={() => onOrder("mdy")}>The month comes first</Button>
        </div>
      </>
    );
  return (
    <>
      {error ? (
        <Callout tone="problem">{error}</Callout>
      ) : (
        <Callout tone="news">Done. The file was read as {format}. This report is not kept.</Callout>
      )}
      <Totals
        figures={{ "Entries added": ids.length, ...(duplicates > 0 && { "Already here": duplicates }) }}
      />
      <div className={styles.answers}>
        <ButtonLink href="/entries" tone="primary">
          Go to the diary
        </ButtonLink>
        <Button tone="quiet" onClick={onUndo}>
          {ids.length > 0 ? "Undo, into the trash" : "Import another"}
        </Button>
      </div>
      <ImportWarnings count={warnings.length} warnings={warnings.slice(0, WARNINGS_SHOWN)} />
    </>
  );
}
