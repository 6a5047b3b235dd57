// The shell's page about this device. Before there is a copy, the server draws `OptIn` at the same address.
import { DEVICE_PATH, FROM_SERVER, unlockAddress } from "@/browser/device/addresses";
import { counted } from "@/core/text/plain";
import { formatDate } from "@/core/time/dates";
import { useState, type ReactNode } from "react";
import { Link } from "../navigation";
import { Button, ButtonLink } from "../parts/button";
import { Callout } from "../parts/callout";
import { PageHeader } from "../parts/page-header";
import rows from "../parts/rows.module.css";
import { Section } from "../parts/section";
import { useDevice, type Device } from "./context";
import styles from "./device.module.css";
import { HoldChoices, reasonOf } from "./entry-notes";
import { EvictionNote } from "./eviction-note";
import { ContactNote } from "./status";

const LISTED = 50;

export function DeviceSettings(): ReactNode {
  const device = useDevice();
  const [isRefused, setRefused] = useState(false);
  if (!device) return null;
  const { contact, entries, isInMemory, user } = device.state;
  if (isInMemory)
    return (
      <>
        <PageHeader
          title="This device"
          lead="Your diary is open in this tab alone. What is not sent yet stays in this browser, encrypted, until you next unlock."
        >
          <ButtonLink href={`${DEVICE_PATH}?${FROM_SERVER}=true`} tone="quiet">
            Keep it here
          </ButtonLink>
        </PageHeader>
        <Unsent device={device} />
      </>
    );
  return (
    <>
      <PageHeader
        title="This device"
        parent={{ href: "/users/settings", label: "Settings" }}
        lead={`Your diary is on this device: ${counted(entries, "entry", "entries")}.`}
      />
      {contact !== "synced" && contact !== "pending" && (
        <Callout tone="aside">
          <ContactNote contact={contact} />
        </Callout>
      )}
      <Unsent device={device} />
      <EvictionNote />
      <Section
        title="A copy to keep"
        about={`Your entries as Markdown, with the photos as this device has them. It needs no network.${user.hasSealed ? " Sealed ones are in it, in the clear, only while they are unlocked." : ""}`}
      >
        <Button onClick={() => void device.export({ format: "device" })}>Export from this device</Button>
      </Section>
      <Section
        title="Stop keeping it here"
        about="The diary stays on the server, and you stay logged in. Logging out also wipes this device."
      >
        {isRefused && (
          <Callout tone="problem">
            Not yet: this needs the server, and waits until everything has been sent.
          </Callout>
        )}
        <Button onClick={() => void device.remove().then((isDone) => setRefused(!isDone))}>
          Remove from this device
        </Button>
      </Section>
    </>
  );
}

function Unsent({ device }: { device: Device }): ReactNode {
  const { unsent, refusedFiles } = device.state;
  const { waiting } = device.state.sealing;
  const lost = unsent.filter(({ hold }) => hold?.kind === "lost");
  const listed = unsent
    .toSorted((a, b) => Number(!a.hold) - Number(!b.hold) || a.since.localeCompare(b.since))
    .slice(0, LISTED);
  return (
    <section aria-labelledby="unsent" className={styles.unsent}>
      <h2 id="unsent">Not sent yet</h2>
      {waiting > 0 && (
        <p>
          {counted(waiting, "sealed change")} will be sent once you{" "}
          <Link href={unlockAddress(DEVICE_PATH)}>unlock</Link>.
        </p>
      )}
      {unsent.length + refusedFiles.length + waiting === 0 && (
        <p>Nothing. The server has all that you wrote here.</p>
      )}
      {lost.length > 0 && (
        <Callout tone="problem">
          <p>
            The server seems to have been restored from a backup. This device has{" "}
            {counted(lost.length, "entry", "entries")} that it lacks, or has in another form.
          </p>
          <p>
            <HoldChoices device={device} entries={lost} />
          </p>
        </Callout>
      )}
      <ul className={rows.rows}>
        {refusedFiles.map(({ id, name, refusal }) => (
          <li key={id}>
            <span>
              <bdi>{name}</bdi>
              <br />
              <small>The server refused it. {refusal}</small>
            </span>
            <Button onClick={() => void device.saveFile(id, name)}>Download</Button>
            <Button
              tone="quiet"
              onClick={() => confirm("Discard this file? This cannot be undone.") && void device.dropFile(id)}
            >
              Discard
            </Button>
          </li>
        ))}
        {listed.map((entry) => (
          <li key={entry.id}>
            <span>
              <Link href={entry.isTrashed ? "/trash" : `/entries/${entry.id}`} dir="auto">
                {entry.heading || formatDate(entry.date)}
              </Link>
              <br />
              <small>
                {reasonOf(entry)} Waiting for {ageOf(entry.since)}.
              </small>
            </span>
            {entry.hold && entry.hold.kind !== "lost" && <HoldChoices device={device} entries={[entry]} />}
          </li>
        ))}
      </ul>
      {unsent.length > LISTED && <p>And {(unsent.length - LISTED).toLocaleString("en")} more.</p>}
    </section>
  );
}

function ageOf(since: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(since)) / 60_000);
  if (minutes < 1) return "under a minute";
  return minutes < 60
    ? counted(minutes, "minute")
    : minutes < 1440
      ? counted(Math.floor(minutes / 60), "hour")
      : counted(Math.floor(minutes / 1440), "day");
}
