/** Aborts on Ctrl-C, or when a service manager or a closing terminal asks. From then on those no longer end the process. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  // The listeners stay: npm passes on a Ctrl-C that the terminal has already delivered.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stopping.abort());
  return stopping.signal;
}
