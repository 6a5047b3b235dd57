"use client";

import type { FocusEvent, MouseEvent, ReactNode } from "react";
import { Link } from "../navigation";
import { LockButton } from "../sealing/lock-button";
import { ButtonLink } from "./button";
import { Icon, type IconName } from "./icon";
import { LogOutButton } from "./log-out-button";
import styles from "./menus.module.css";

interface Place {
  href: string;
  label: string;
  icon: IconName;
  /** Other addresses that count as being there. */
  also?: string[];
}

/** As many as fit in a phone's bar, beside the button for the rest. */
const DAILY: Place[] = [
  { href: "/entries/new", label: "New entry", icon: "write" },
  { href: "/entries", label: "Diary", icon: "diary", also: ["/trash", "/journals", "/read", "/months"] },
  { href: "/calendar", label: "Calendar", icon: "calendar" },
  { href: "/search", label: "Search", icon: "search" },
];
const BESIDE_THE_DIARY: Place[] = [
  { href: "/books", label: "Library", icon: "library", also: ["/authors", "/highlights"] },
  { href: "/circles", label: "Circles", icon: "circles" },
];
const LOOKING_BACK: Place[] = [
  { href: "/on-this-day", label: "On this day", icon: "history" },
  { href: "/photos", label: "Photos", icon: "photo" },
  { href: "/random", label: "At random", icon: "dice" },
  { href: "/map", label: "Map", icon: "place" },
  { href: "/tags", label: "Tags", icon: "tag" },
  { href: "/stats", label: "Stats", icon: "chart", also: ["/review"] },
];
const UPKEEP: Place[] = [
  {
    href: "/users/settings",
    label: "Settings",
    icon: "settings",
    also: ["/templates", "/import", "/export"],
  },
  { href: "/help", label: "Help", icon: "help" },
];
const PLACES = [...DAILY, ...BESIDE_THE_DIARY, ...LOOKING_BACK, ...UPKEEP];

export function MemberMenu({
  userId,
  email,
  url,
  hasSealed,
}: {
  userId: string;
  email: string;
  url: string;
  hasSealed: boolean;
}): ReactNode {
  const current = PLACES.find(({ href, also = [] }) =>
    [href, ...also].some((start) => url.startsWith(start)),
  );
  const linkTo = (place: Place): ReactNode => (
    <Link key={place.href} href={place.href} aria-current={place === current ? "page" : undefined}>
      <Icon name={place.icon} />
      {place.label}
    </Link>
  );
  return (
    <header className={styles.member}>
      <Link href="/entries" className={styles.brand}>
        Commonplace
      </Link>
      <nav
        aria-label="Main"
        className={styles.places}
        onBlur={closeMoreOnLeaving}
        onClick={closeMoreOnChoosing}
      >
        {DAILY.map(linkTo)}
        <button popoverTarget="more-places">
          <Icon name="more" />
          More
        </button>
        <div id="more-places" popover="auto" className={styles.more}>
          <div className={styles.beside}>{BESIDE_THE_DIARY.map(linkTo)}</div>
          <div className={styles.lookingBack}>{LOOKING_BACK.map(linkTo)}</div>
          <div className={styles.upkeep}>{UPKEEP.map(linkTo)}</div>
          <LockButton userId={userId} url={url} hasSealed={hasSealed} className={styles.lock} />
          <form action="/users/log_out" method="post" className={styles.account}>
            <bdi>{email}</bdi>
            <LogOutButton userId={userId} />
          </form>
        </div>
      </nav>
    </header>
  );
}

/** Left open, it would cover whatever the keyboard has gone on to. */
function closeMoreOnLeaving({ currentTarget, relatedTarget }: FocusEvent): void {
  if (relatedTarget && !currentTarget.contains(relatedTarget)) closeMore();
}

function closeMoreOnChoosing({ target }: MouseEvent): void {
  if (target instanceof Element && target.closest("a")) closeMore();
}

function closeMore(): void {
  document.getElementById("more-places")?.togglePopover(false);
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
