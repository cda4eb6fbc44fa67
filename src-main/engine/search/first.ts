/** The first result that `attempt` gives for one of the items. It is not called on the rest. */
export function firstResult<T, R>(items: Iterable<T>, attempt: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = attempt(item)
    if (result !== undefined) return result
  }
  return undefined
}
