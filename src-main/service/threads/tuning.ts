/** Settings of V8 that suit the engine. They hold for the whole process. */
import { setFlagsFromString } from 'node:v8'

/**
 * The engine spreads its time over a thousand small functions. By default V8 optimizes them all, each with much
 * inlined, which takes half a core from the other threads and makes none of them faster.
 */
const FOR_NODE_20 = process.env.VF?.split(' ') ?? [
  '--interrupt-budget=600000',
  '--max-inlined-bytecode-size=60',
  '--max-inlined-bytecode-size-cumulative=100',
]

export function tuneV8(): void {
  for (const flag of FOR_NODE_20) setFlagsFromString(flag)
}
