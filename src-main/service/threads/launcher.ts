/** Runs a worker's bundle with the code that V8 compiled for it on an earlier run, which saves much of a cold start. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { Script } from 'node:vm'
import { readDerived, writeDerived } from '../../workspace/files/derived'
import { digest } from '../../workspace/files/digest'
import { tuneV8 } from './tuning'

/** V8 compiles a function when it first runs, and a thread may be ended without notice. */
const STORE_AFTER_MS = [500, 5000]

/** Each `purpose` runs other functions, and so has its own compiled code. */
function launch(bundle: string, purpose: string): void {
  const source = readFileSync(bundle)
  // V8 checks little more than its own version and the length of the source.
  const [path, key] = [`${bundle}.${purpose}`, digest(source)]
  const cachedData = readDerived(path, key)
  const script = new Script(source.toString('latin1'), { filename: bundle, cachedData })
  if (!cachedData || script.cachedDataRejected) {
    let size = 0
    const store = (): void => {
      const code = script.createCachedData()
      if (code.length > size) writeDerived(path, key, code)
      size = Math.max(size, code.length)
    }
    for (const delay of STORE_AFTER_MS) setTimeout(store, delay).unref()
    process.once('exit', store)
  }
  // The bundle is one closure, in ASCII. Wrapping it as a module would copy it.
  Object.assign(globalThis, { require: createRequire(bundle), __filename: bundle, __dirname: dirname(bundle) })
  script.runInThisContext()
}

tuneV8()
launch(process.argv.at(-2)!, process.argv.at(-1)!)
