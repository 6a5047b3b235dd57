import type { ReactNode } from "react";
import styles from "./dialog.module.css";

const KEYS = [
  ["n", "New entry"],
  ["/", "Search"],
  ["r", "An entry at random"],
  ["← → or j k", "Older or newer entry"],
  ["e", "Edit, at the paragraph in view"],
  ["l, or Ctrl or ⌘ + Shift + L", "Lock sealed journals"],
  ["?", "These keys"],
  ["Ctrl or ⌘ + Enter", "Finish writing"],
  ["Ctrl or ⌘ + B, I, K", "Bold, italic, link"],
  ["Tab", "Nest an item, or go to the next cell"],
  ["[[", "Link to another entry"],
  ["Esc", "Leave focus mode"],
  ["← →", "Turn a book’s page"],
];

export function KeyList(): ReactNode {
  return (
    <dl className={styles.keys}>
      {KEYS.map(([keys, meaning]) => (
        <div key={keys}>
          <dt>{meaning}</dt>
          <dd>
            <kbd>{keys}</kbd>
          </dd>
        </div>
      ))}
    </dl>
  );
}
