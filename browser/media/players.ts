const watched = new WeakSet<HTMLMediaElement>();

/** Says so beside a player whose file this browser cannot play, and offers the file. */
export function watchPlayer(player: HTMLMediaElement): void {
  if (watched.has(player)) return;
  watched.add(player);
  const note = Object.assign(document.createElement("span"), { role: "note" });
  const check = (): void => {
    const isFilm = player instanceof HTMLVideoElement;
    const lacksPicture = isFilm && player.readyState > 0 && player.videoWidth === 0;
    player.hidden = Boolean(player.error);
    note.remove();
    if (!player.error && !lacksPicture) return;
    const isUnreachable = player.error?.code === MediaError.MEDIA_ERR_NETWORK || !navigator.onLine;
    const what = lacksPicture ? "this film’s picture" : isFilm ? "this film" : "this sound";
    const link = Object.assign(document.createElement("a"), {
      href: player.src,
      download: "",
      textContent: "Download it",
    });
    note.replaceChildren(
      isUnreachable ? `The server is out of reach for ${what}. ` : `This browser cannot play ${what}. `,
      link,
    );
    player.after(note);
  };
  for (const name of ["error", "loadedmetadata"]) player.addEventListener(name, check);
  check();
}
