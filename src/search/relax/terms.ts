import type { Frame } from "./frame.js";
import { BREACH_PRICE, FORCE_SCALE, SLIGHT_BREACH } from "./tuning.js";

/** A function of a frame, at one or two of its parts, that costs something where it is positive. */
export type Rule = (frame: Frame, first: number, second: number) => number;

export interface Term {
  rule: Rule;
  first: number;
  second: number;
  value: number;
  weight: number;
}

/** The score is an exact penalty function: a sum of weighted terms max(0, value) (Han and Mangasarian 1979).
 * These are the terms that are positive or nearly so, which are all that one step of the nodes has to heed. */
export class Terms {
  readonly items: Term[] = [];
  count = 0;
  /** How far below zero a limit still counts as near. */
  near = 1;
  /** The price of all the limits' breaches. */
  breach = 0;
  /** A node at each breach. */
  breachedNodes: number[] = [];

  clear(near: number): void {
    this.near = near;
    this.count = this.breach = 0;
    this.breachedNodes = [];
  }

  /** A limit that a valid design keeps to. Its rule is scaled so that 1 is a gross breach. */
  limit(frame: Frame, node: number, rule: Rule, first: number, second: number): void {
    const value = rule(frame, first, second);
    if (value < -this.near) return;
    this.add(rule, first, second, value, BREACH_PRICE);
    this.breachBy(value, node);
  }

  breachBy(value: number, node: number): void {
    if (value > 0) this.breach += BREACH_PRICE * value;
    if (value > SLIGHT_BREACH) this.breachedNodes.push(node);
  }

  add(rule: Rule, first: number, second: number, value: number, weight: number): void {
    const term = (this.items[this.count++] ??= { rule, first, second, value, weight });
    term.rule = rule;
    term.first = first;
    term.second = second;
    term.value = value;
    term.weight = weight;
  }
}

/** A force as a limit's value: a rule that a force can escape by vanishing is the lesser of itself and this. */
export const scaledForce = (frame: Frame, force: number): number => (FORCE_SCALE * force) / frame.space.load;
