const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Aborts at the first Ctrl-C or SIGTERM. A second one ends the process as usual. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  function interrupt(): void {
    for (const name of SIGNALS) process.off(name, interrupt);
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, interrupt);
  return controller.signal;
}

/** npx passes on a Ctrl-C that the terminal has sent already. A repeat within this time is that one, ms. */
const ECHO = 100;

/** Aborts at the first Ctrl-C. A second ends the process at once, as SIGTERM always does. */
export function firstCtrlC(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  function interrupt(): void {
    if (firstAt === undefined) {
      firstAt = performance.now();
      controller.abort();
      // Without a listener the system ends the process, however busy it is.
      setTimeout(() => process.off("SIGINT", interrupt), ECHO).unref();
    } else if (performance.now() - firstAt > ECHO) process.off("SIGINT", interrupt).kill(process.pid, "SIGINT");
  }
  process.on("SIGINT", interrupt);
  return controller.signal;
}
