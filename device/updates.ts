// A new release is fetched in the background, and waits until the user asks for it.

/** Gives the functions that look for one, and that move to it. */
export function watchForUpdate(onReady: () => void): { check: () => void; apply: () => void } {
  const { serviceWorker } = navigator;
  const registering = serviceWorker.getRegistration();
  let isAsked = false;
  // Another tab may have asked. This one goes on with the build that it has.
  serviceWorker.addEventListener("controllerchange", () => (isAsked ? location.reload() : onReady()));
  void registering.then((registration) => {
    const watch = (): void => {
      if (registration?.waiting) onReady();
      registration?.installing?.addEventListener("statechange", watch, { once: true });
    };
    registration?.addEventListener("updatefound", watch);
    watch();
  });
  return {
    check: () => void registering.then((registration) => registration?.update()).catch(() => undefined),
    apply() {
      isAsked = true;
      void registering.then((registration) =>
        registration?.waiting ? registration.waiting.postMessage(null) : location.reload(),
      );
    },
  };
}
