/**
 * Marks code that matters only to a program which reaches one of these exports of the runtime. It stands first in a
 * chain of `&&`. For any other program the linker takes the chain as false, and leaves out what it guards.
 */
export function isLinked(...names: string[]): boolean {
  return names.length > 0;
}
