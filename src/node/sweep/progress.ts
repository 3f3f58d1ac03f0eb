import type { Progress } from "../../jobs/pipeline/types.js";

/** Of `total` points, this run has `due` to compute, and has done `computed` of them in `seconds`. */
export function progressOf(total: number, due: number, computed: number, seconds: number): Progress {
  const done = total - due + computed;
  const left = computed > 0 ? `, about ${duration((seconds / computed) * (due - computed))} left` : "";
  return { fraction: done / total, stage: `${done} of ${total} points${left}` };
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
