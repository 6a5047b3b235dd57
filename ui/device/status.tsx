"use client";

import { DEVICE_PATH, FROM_SERVER } from "@/browser/device/addresses";
import { loadKeeper } from "@/browser/device/keeper";
import { deviceMark, rescuesOf } from "@/browser/device/marks";
import { counted } from "@/core/text/plain";
import { useEffect, type ReactNode } from "react";
import { Link } from "../navigation";
import { Button } from "../parts/button";
import { Callout } from "../parts/callout";
import { useDevice, type Device } from "./context";
import styles from "./device.module.css";

/** In the shell, says how things stand with the server, if that is worth saying. On the server's pages, looks after the copy. */
export function DeviceStatus({
  userId,
  email,
  path,
}: {
  userId?: string;
  email?: string;
  path: string;
}): ReactNode {
  const device = useDevice();
  const isInShell = Boolean(device);
  useEffect(() => {
    if (isInShell || !(deviceMark() ?? (userId && rescuesOf(userId).length > 0))) return;
    loadKeeper()
      .then((keeper) => keeper.watch(userId && email ? { userId, email } : undefined))
      // The next page tries again.
      .catch(() => undefined);
  }, [isInShell, userId, email, path]);
  if (!device) return null;

  // A line that came and went would move the words under the caret, and the editor has a status of its own.
  const isQuiet = /\/(new|edit)$/.test(path) || path === DEVICE_PATH;
  return (
    <>
      {device.state.hasUpdate && (
        <p role="status" className={isQuiet ? styles.floatingUpdate : styles.update}>
          <Button onClick={() => device.update()}>Reload to update</Button>
        </p>
      )}
      {!isQuiet && <Trouble device={device} />}
    </>
  );
}

function Trouble({ device: { state } }: { device: Device }): ReactNode {
  const { contact, unsent, refusedFiles } = state;
  const held = unsent.filter(({ hold }) => hold);
  if (contact === "unknown" || held.some(({ hold }) => hold?.kind === "lost"))
    return (
      <Callout tone="problem">
        The server has lost some of your diary. This device still has it.{" "}
        <Link href={DEVICE_PATH}>{contact === "unknown" ? "Export it" : "Put it back"}</Link>
      </Callout>
    );
  if (held.length + refusedFiles.length > 0)
    return (
      <Callout tone="problem">
        {counted(held.length + refusedFiles.length, "change")} could not be sent.{" "}
        <Link href={DEVICE_PATH}>See why</Link>
      </Callout>
    );
  if (contact === "synced" || contact === "pending") return null;
  return (
    <p role="status" className={styles.status}>
      <ContactNote contact={contact} />{" "}
      {unsent.length > 0 && <Link href={DEVICE_PATH}>{unsent.length.toLocaleString("en")} unsent</Link>}
    </p>
  );
}

export function ContactNote({ contact }: { contact: Device["state"]["contact"] }): ReactNode {
  switch (contact) {
    case "unreachable":
      return (
        <span>
          The server is out of reach. <a href={`/entries?${FROM_SERVER}=reconnect`}>Reconnect</a>
        </span>
      );
    case "logged_out":
      return (
        <span>
          Your log-in has ended. <a href="/users/log_in">Log in again</a>
        </span>
      );
    case "unknown":
      return (
        <span>
          The server does not know this device, and may have lost your diary. Nothing here has been deleted.
          Download it below. Then <a href="/users/log_in">log in</a>, or register again with the same address,
          to put it back.
        </span>
      );
    case "full":
      return <span>This device has no room for the latest changes.</span>;
    case "pending":
    case "synced":
    case "revoked":
      return null;
  }
}
