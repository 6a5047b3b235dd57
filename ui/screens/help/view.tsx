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
      <Topic name="Writing an entry" isOpen>
        <p>
          Choose <Link href="/entries/new">New entry</Link> and type. It saves by itself, and says “Saved”
          once the server has it. The toolbar has headings, lists, tasks and tables, and text that you paste
          keeps its formatting.
        </p>
        <p>
          Press the date above the title to change the day, or to set a place, a mood, tags or the journal.
        </p>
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
      <Topic name="Journals, templates and a reminder">
        <p>
          <Link href="/journals">Journals</Link> keep parts of your life apart, such as travel or dreams. Each
          entry is in one.
        </p>
        <p>
          A <Link href="/templates">template</Link> holds headings or questions that you often begin with. A
          blank page offers it, beside “Give me a prompt”.
        </p>
        <p>
          In your <Link href="/users/settings#preferences">preferences</Link>, you can ask for a mail on days
          when you have not written, or let your day end after midnight.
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
        <p>Above a list, Select lets you tag, move or delete many entries at once.</p>
      </Topic>
      <Topic name="Looking back">
        <p>
          <Link href="/read">Read through</Link> shows whole entries, oldest first, and can print them. It is
          above each list too, for just those entries.
        </p>
        <p>
          On this day has what you wrote on today’s date in earlier years. Photos, Map and Tags each lead to
          entries in their own way, and Stats has the year in review.
        </p>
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
      <Topic name="On a second device">
        <p>
          Open the same address there, and log in. What you write on one device appears on the other by
          itself.
        </p>
        <p>
          A sealed journal asks for its passphrase on each device. Logging out takes the diary off that
          device.
        </p>
      </Topic>
      <Topic name="Who can read it">
        <p>No other account can. Whoever runs the server can, unless you seal a journal.</p>
        <p>
          <Link href={SEALING_PATH}>Sealing</Link> encrypts a journal in your browser, under a passphrase.
          Keep the recovery key that it gives you: if you lose both, nobody can open the journal.
        </p>
      </Topic>
      <Topic name="If you forget a password">
        <p>
          For your log-in password, choose “Forgot your password?” on the log-in page, and a link comes by
          mail.
        </p>
        <p>
          That does not open a sealed journal. For its passphrase, choose Unlock and then “Use the recovery
          key”.
        </p>
      </Topic>
      <Topic name="Books and circles">
        <p>
          The Library keeps books beside your diary, and remembers your page. Select a passage to highlight
          it, or to quote it in an entry.
        </p>
        <p>
          A circle is a conversation with people you invite. Share, under an entry, posts a copy there. They
          see nothing else of your diary.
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

function Topic({
  name,
  isOpen,
  children,
}: {
  name: string;
  isOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={isOpen} className={styles.topic}>
      <summary>
        <h2>{name}</h2>
      </summary>
      <div>{children}</div>
    </details>
  );
}
