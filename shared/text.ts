/** What the service and the IDE both do with plain text. */

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** How many characters two texts share at the start, and how many more at the end. */
export function commonEnds(a: string, b: string): { head: number; tail: number } {
  const most = Math.min(a.length, b.length)
  let [head, tail] = [0, 0]
  while (head < most && a[head] === b[head]) head++
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++
  return { head, tail }
}
