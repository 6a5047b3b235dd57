import { DEVICE_PATH, SEALING_PATH } from "@/browser/device/addresses";
import { Link } from "@/ui/navigation";
import type { ReactNode } from "react";
import styles from "./settings-index.module.css";
import { WAYS_IN_PATH } from "./ways_in/path";

const GROUPS: Record<string, { href: string; name: string; about?: string }[]> = {
  Writing: [
    { href: "#preferences", name: "Preferences", about: "Zone, theme, reminder" },
    { href: "/journals", name: "Journals", about: "Where entries go" },
    { href: "/templates", name: "Templates", about: "What they begin with" },
    { href: SEALING_PATH, name: "Sealing", about: "Encrypt a journal" },
  ],
  Keeping: [
    { href: DEVICE_PATH, name: "This device", about: "Use with no network" },
    { href: "/import", name: "Import", about: "From another app" },
    { href: "/export", name: "Export", about: "As files, or as a book" },
    { href: "/users/settings/storage", name: "Storage", about: "What your account uses" },
  ],
  Account: [
    { href: "#email", name: "Email and password", about: "Change either" },
    { href: WAYS_IN_PATH, name: "Ways to log in", about: "Passkeys, single sign-on" },
    { href: "/users/settings/security", name: "Security", about: "Two-factor, devices, tokens" },
    { href: "/users/settings/delete", name: "Delete my account" },
  ],
};

export function SettingsIndex(): ReactNode {
  return (
    <div className={styles.index}>
      {Object.entries(GROUPS).map(([title, pages]) => (
        <div key={title}>
          <h2 className={styles.heading}>{title}</h2>
          <ul>
            {pages.map(({ href, name, about }) => (
              <li key={href}>
                <Link href={href}>
                  {name} {about && <span>{about}</span>}
                </Link>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
