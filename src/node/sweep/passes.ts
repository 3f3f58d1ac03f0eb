// The later passes of a sweep. In each, a point tries the trusses that its neighbours first offered in the pass before,
// so the order in which points finish cannot matter (as in Jacobi's iteration). A run that resumes replays the passes
// from the points' records, and computes only those steps whose offers are not the ones on record.
import { warningsOf } from "../../rules/codes/provision.js";
import { sha256 } from "../host/results-folder.js";
import type { SweepFolder } from "./folder.js";
import { neighbourhoodOf } from "./neighbours.js";
import type { ModelData, Pass, PointJob, PointOutput, Study } from "./types.js";

/** A truss may go from end to end and, improved, come back; a few more passes let it settle. */
const [JOURNEYS, SPARE_PASSES] = [2, 4];

/** Computes the jobs of one pass; false where it was stopped. */
export type RunPass = (
  pass: number,
  due: readonly number[],
  job: (index: number) => PointJob,
  save: (index: number, output: PointOutput) => void,
) => Promise<boolean>;

export interface Passes {
  /** False where the run was stopped before the last. */
  readonly finished: boolean;
  readonly count: number;
  readonly warnings: readonly string[];
}

/** A pass without its models, which stay on disk. */
interface Step extends Pick<Pass, "pass" | "key" | "error"> {
  readonly offered: readonly string[];
}

const hashOf = (data: unknown): string => sha256(JSON.stringify(data)).slice(0, 24);
const stepOf = ({ pass, key, error, offered }: Pass): Step => ({ pass, key, error, offered: offered.map(hashOf) });

export async function runPasses(study: Study, folder: SweepFolder, run: RunPass, retryErrors = false): Promise<Passes> {
  const steps = study.points.map((_, index) => folder.passesOf(index).map(stepOf));
  const takingPart = [...steps.keys()].filter((index) => steps[index].length > 0);
  const { neighbours, breadth } = neighbourhoodOf(study, takingPart);
  const stepAt = (index: number, pass: number): Step | undefined => steps[index].find((step) => step.pass === pass);
  const lendersTo = (index: number, pass: number): number[] =>
    neighbours[index].filter((other) => stepAt(other, pass - 1)?.offered.length);
  const keyOf = (index: number, pass: number): string =>
    hashOf(lendersTo(index, pass).map((other) => stepAt(other, pass - 1)!.offered));
  const before = (index: number, pass: number): Pass[] => folder.passesOf(index).filter((each) => each.pass < pass);

  function isDue(index: number, pass: number): boolean {
    const step = stepAt(index, pass);
    if (!step) return lendersTo(index, pass).length > 0;
    return step.key !== keyOf(index, pass) || (retryErrors && step.error !== undefined);
  }
  function job(index: number, pass: number): PointJob {
    const offers = lendersTo(index, pass).flatMap((other) => before(other, pass).at(-1)!.offered);
    const { borrowed } = before(index, pass).at(-1)!;
    return { ...study.job(index), lends: true, revisit: { result: folder.resultOf(index), borrowed, offers } };
  }
  function save(index: number, pass: number, output: PointOutput): void {
    const earlier = before(index, pass);
    const known = earlier.flatMap(({ offered }) => offered.map(hashOf));
    const isNew = (model: ModelData): boolean => !known.includes(hashOf(model));
    const outcome = output.trusses
      ? { borrowed: output.trusses.borrowed, offered: output.trusses.offered.filter(isNew) }
      : { borrowed: earlier.at(-1)!.borrowed, offered: [], error: String(output.summary.message) };
    const passes = [...earlier, { pass, key: keyOf(index, pass), ...outcome }];
    folder.saveAgain(index, output, passes);
    steps[index] = passes.map(stepOf);
  }

  const isWanted = (pass: number): boolean =>
    takingPart.some((index) => steps[index].at(-1)!.pass >= pass || lendersTo(index, pass).length > 0);
  let count = 0;
  while (count < JOURNEYS * breadth + SPARE_PASSES && isWanted(count + 1)) {
    const pass = ++count;
    const due = takingPart.filter((index) => isDue(index, pass));
    const whole = await run(
      pass,
      due,
      (index) => job(index, pass),
      (index, output) => save(index, pass, output),
    );
    if (!whole) return { finished: false, count, warnings: [] };
  }
  const failed = takingPart.flatMap((index) => {
    const error = steps[index].find((step) => step.error)?.error;
    return error ? `point ${index + 1}: ${error}` : [];
  });
  const warnings = warningsOf(
    [
      failed.length > 0,
      `${failed.length} points could not try all their neighbours' trusses, and keep the designs that they had; ${failed[0]}. --retry-errors tries again.`,
    ],
    [isWanted(count + 1), `Points were still taking each other's trusses at the limit of ${count} passes.`],
  );
  return { finished: true, count, warnings };
}
