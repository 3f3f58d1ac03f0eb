import { maxBy } from "../../math/geometry/scalar.js";
import { passes, ruleCheck, strengthCheck, type CheckRecord } from "../truss/check-record.js";

type Check = Omit<CheckRecord, "utilisation" | "remedy">;
type Remedy = (utilisation: number) => string;

const advised = (record: CheckRecord, remedy: Remedy): CheckRecord =>
  passes(record) ? record : { ...record, remedy: remedy(record.utilisation) };

/** A check that does not scale with the loads, with its remedy where it fails. */
export const rule = (check: Check, remedy: Remedy): CheckRecord => advised(ruleCheck(check), remedy);

/** A check that scales with the loads: in proportion, unless it brings its own `loadFactor`. */
export function strength(check: Check, remedy: Remedy): CheckRecord {
  const record = strengthCheck(check);
  const loadFactor = Math.min(check.loadFactor ?? record.loadFactor!, 1e6);
  return advised({ ...record, loadFactor }, remedy);
}

/** The failing records or, where all pass, the one that comes nearest: for checks too many to list. */
export function notable(records: readonly CheckRecord[]): CheckRecord[] {
  const failing = records.filter((record) => !passes(record));
  return failing.length > 0 || records.length === 0 ? failing : [maxBy(records, (record) => record.utilisation)!];
}

/** A size to recommend, up to the next 5 mm. */
export const roundedUp = (millimetres: number): number => 5 * Math.ceil(millimetres / 5 - 1e-9);
