import { DEVICE_PATH, SEALING_PATH } from "@/browser/device/addresses";
import { Link } from "@/ui/navigation";
import { KeyList } from "@/ui/parts/key-list";
import { PageHeader } from "@/ui/parts/page-header";
import type { ReactNode } from "react";
import styles from "./help.module.css";

export function View(): ReactNode {
  return (
    <div className={styles.help}>
      <PageHeader title="Help" />
      <Topic name="Writing an entry">
        <p>
          Choose <Link href="/entries/new">New entry</Link> and type. It saves by itself, and says “Saved”
          once the server has it. The toolbar has headings, lists, tasks and tables, and what you paste keeps
          its own.
        </p>
        <p>Press the line under the date to set the day, a place, a mood, tags or the journal.</p>
        <p>
          A word with <kbd>#</kbd> before it becomes a tag. Type <kbd>[[</kbd> to link to another entry.
        </p>
      </Topic>
      <Topic name="Photos, sound and files">
        <p>
          Paste or drop them into the text, or pick them from the toolbar. The microphone records a voice
          memo.
        </p>
        <p>
          Your original photo is kept as it is. If its camera noted a time or a place, one press gives them to
          the entry.
        </p>
      </Topic>
      <Topic name="Finding something">
        <p>
          <Link href="/search">Search</Link> ignores case and accents, and finds a word by its beginning.
        </p>
        <ul>
          <li>
            <kbd>&quot;the rain&quot;</kbd> finds just those words, in a row.
          </li>
          <li>
            <kbd>walk -rain</kbd> leaves out entries with rain.
          </li>
          <li>
            <kbd>rain OR snow</kbd> finds either.
          </li>
          <li>
            <kbd>piano march 2025</kbd> looks only in that month.
          </li>
        </ul>
        <p>Above any list, Read through shows its entries whole, and Select changes many at once.</p>
      </Topic>
      <Topic name="Getting something back">
        <p>Each entry has a History of its earlier texts, and one press restores any of them.</p>
        <p>
          A deleted entry waits in the <Link href="/trash">trash</Link> for 30 days.
        </p>
        <p>If two devices change the same sentence, the entry keeps both versions and says so.</p>
      </Topic>
      <Topic name="With no network">
        <p>
          Once you <Link href={DEVICE_PATH}>keep your diary on this device</Link>, you can read, search and
          write anywhere. Books, circles and settings still need the network.
        </p>
        <p>
          “On this device” means that your words are kept here, and have not reached the server yet. They go
          when the diary is next open with a network.
        </p>
      </Topic>
      <Topic name="Who can read it">
        <p>No other account can. Whoever runs the server can, unless you seal a journal.</p>
        <p>
          <Link href={SEALING_PATH}>Sealing</Link> encrypts a journal in your browser, under a passphrase.
          Keep the recovery key that it gives you: if you lose both, nobody can open the journal.
        </p>
      </Topic>
      <Topic name="Bringing it in, and taking it with you">
        <p>
          <Link href="/import">Import</Link> takes a diary from another app. It shows what it has found before
          it stores anything, and can be undone.
        </p>
        <p>
          <Link href="/export">Export</Link> gives you everything as plain files, or as a book.
        </p>
      </Topic>
      <Topic name="Keys">
        <KeyList />
      </Topic>
    </div>
  );
}

function Topic({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <section>
      <h2>{name}</h2>
      {children}
    </section>
  );
}
