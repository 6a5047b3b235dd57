import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { Icon, type IconName } from "./icon";
import { Link } from "./link";
import { LogOutButton } from "./log-out-button";
import styles from "./menus.module.css";

const PLACES: { href: string; label: string; icon: IconName; also?: string[] }[] = [
  { href: "/entries/new", label: "New entry", icon: "write" },
  { href: "/entries", label: "Diary", icon: "diary", also: ["/trash"] },
  { href: "/photos", label: "Photos", icon: "photo" },
  { href: "/books", label: "Library", icon: "library", also: ["/authors", "/tags", "/search"] },
  { href: "/users/settings", label: "Settings", icon: "settings" },
];

export function MemberMenu({
  userId,
  email,
  path,
}: {
  userId: string;
  email: string;
  path: string;
}): ReactNode {
  const current = PLACES.find(({ href, also = [] }) =>
    [href, ...also].some((start) => path.startsWith(start)),
  );
  return (
    <header className={styles.member}>
      <Link href="/entries" className={styles.brand}>
        Commonplace
      </Link>
      <nav aria-label="Main" className={styles.places}>
        {PLACES.map((place) => (
          <Link key={place.href} href={place.href} aria-current={place === current ? "page" : undefined}>
            <Icon name={place.icon} />
            {place.label}
          </Link>
        ))}
      </nav>
      <form action="/users/log_out" method="post" className={styles.account}>
        <bdi>{email}</bdi>
        <LogOutButton userId={userId} />
      </form>
    </header>
  );
}

export function VisitorMenu(): ReactNode {
  return (
    <header className={styles.visitor}>
      <Link href="/" className={styles.brand}>
        Commonplace
      </Link>
      <nav aria-label="Main">
        <ButtonLink href="/users/register" tone="quiet">
          Register
        </ButtonLink>
        <ButtonLink href="/users/log_in" tone="quiet">
          Log in
        </ButtonLink>
      </nav>
    </header>
  );
}
