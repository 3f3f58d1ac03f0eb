// Arrays are bare byte addresses in the module's memory.

export function real(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

export function addReal(array: usize, index: i32, value: f64): void {
  setReal(array, index, real(array, index) + value);
}

export function whole(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setWhole(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

/** target += factor·source, over a multiple of 32 bytes. */
export function addScaled(target: usize, source: usize, factor: f64, bytes: usize): void {
  const scale = f64x2.splat(factor);
  for (const end = target + bytes; target < end; target += 32, source += 32) {
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(v128.load(source), scale)));
    v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(v128.load(source, 16), scale)), 16);
  }
}

let top: usize = 0;

/** Gives up every work array. The next ones lie from `address` on. */
export function allocateFrom(address: usize): void {
  top = address;
}

/** Room for a work array, not cleared. */
export function allocate(bytes: usize): usize {
  const start = (top + 31) & ~31;
  top = start + bytes;
  const lacking = <i32>(top >> 16) + 1 - memory.size();
  if (lacking > 0 && memory.grow(lacking) < 0) unreachable();
  return start;
}
