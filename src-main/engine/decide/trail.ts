/** Backtracking: every change to the solver's state goes through a trail, which can take it back. */

/** Thrown when the assumptions contradict each other. It is no `Error`, as a stack trace would cost too much. */
export const CONFLICT = Symbol('conflict')

export class Trail {
  private readonly undos: (() => void)[] = []

  /** It grows with each change, so it also tells whether anything has changed. */
  get size(): number {
    return this.undos.length
  }

  undoTo(size: number): void {
    while (this.undos.length > size) this.undos.pop()!()
  }

  assign<T, K extends keyof T>(target: T, key: K, value: T[K]): void {
    const old = target[key]
    this.undos.push(() => (target[key] = old))
    target[key] = value
  }

  push<T>(list: T[], item: T): void {
    this.undos.push(() => list.pop())
    list.push(item)
  }

  set<K, V>(map: Map<K, V>, key: K, value: V): void {
    const old = map.get(key) as V
    this.undos.push(map.has(key) ? () => map.set(key, old) : () => map.delete(key))
    map.set(key, value)
  }

  /** Adds the key, and tells whether it is new. */
  add<K>(set: Set<K>, key: K): boolean {
    if (set.has(key)) return false
    this.undos.push(() => set.delete(key))
    set.add(key)
    return true
  }
}
