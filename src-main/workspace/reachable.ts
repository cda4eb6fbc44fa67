/** The starting points and all that `next` leads to from them, each after those that it leads to. */
export function reachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const [entered, done] = [new Set<T>(), new Set<T>()]
  const stack: { item?: T; rest: Iterator<T> }[] = [{ rest: starts[Symbol.iterator]() }]
  while (stack.length) {
    const step = stack.at(-1)!.rest.next()
    if (step.done) {
      const { item } = stack.pop()!
      if (stack.length) done.add(item as T)
    } else if (!entered.has(step.value)) {
      entered.add(step.value)
      stack.push({ item: step.value, rest: next(step.value)[Symbol.iterator]() })
    }
  }
  return done
}
