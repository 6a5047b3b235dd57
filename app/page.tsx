import { ButtonLink } from "@/ui/parts/button";
import { loggedOutPage } from "./_guard/pages";
import styles from "./page.module.css";

export default loggedOutPage("", () => (
  <div className={styles.welcome}>
    <h1>A quiet place for your days.</h1>
    <p className={styles.lead}>
      Commonplace is a private diary, kept on a server of your own. No feed, no followers: what you write has
      one reader.
    </p>
    <div className={styles.actions}>
      <ButtonLink href="/users/register" tone="primary">
        Begin your diary
      </ButtonLink>
    </div>
  </div>
));
