// The elastic field, kept up with a problem that is being edited.
import type { ElasticField } from "../../src/field/elasticity/types.js";
import type { Problem } from "../../src/problem/types.js";
import { Thread } from "./thread.js";

/** An analysis that is out of date is given up after this many ms; a quicker one is shown on the way. */
const PATIENCE = 1500;

const namesOf = ({ supports, combinations }: Problem): string =>
  JSON.stringify([supports, combinations].map((list) => list.map(({ name }) => name)));

export class LiveField {
  private readonly thread = new Thread();
  private wanted?: Problem;
  private solved?: { problem: Problem; field?: ElasticField; failure?: Error };
  private busySince?: number;

  constructor(private readonly onSolved: () => void) {}

  get current(): boolean {
    return this.solved?.problem === this.wanted;
  }

  /** The latest, as long as it can stand in for the one that is on its way. */
  get field(): ElasticField | undefined {
    const { solved, wanted } = this;
    return solved && wanted && namesOf(solved.problem) === namesOf(wanted) ? solved.field : undefined;
  }

  get failure(): Error | undefined {
    return this.current ? this.solved?.failure : undefined;
  }

  /** With `afresh`, the problem is another one altogether. */
  follow(problem: Problem, afresh: boolean): void {
    this.wanted = problem;
    if (this.busySince !== undefined && (afresh || performance.now() - this.busySince > PATIENCE)) {
      this.thread.stop();
      this.busySince = undefined;
    }
    if (afresh) this.solved = undefined;
    if (this.busySince === undefined) void this.solve(problem);
  }

  private async solve(problem: Problem): Promise<void> {
    this.busySince = performance.now();
    this.solved = await this.thread.run("field", problem).then(
      (field) => ({ problem, field }),
      (failure: Error) => ({ problem, failure }),
    );
    this.busySince = undefined;
    if (this.wanted && !this.current) void this.solve(this.wanted);
    this.onSolved();
  }
}
