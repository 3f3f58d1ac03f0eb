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
