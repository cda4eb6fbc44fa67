import type { FormulaRef } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { failedWith, request } from '../connection/client'
import { refOf } from '../context/status'
import { ask } from '../widgets/ask'

interface Agreed {
  expected?: string | null
  replace?: boolean
}

/**
 * Saves a proof under a name. Where the service finds another proof there than was expected, the user is asked, and
 * `send` runs again with what they agreed to replace. If they decline, the refusal is thrown.
 */
export async function askingToReplace<T>(
  ref: FormulaRef,
  { name }: { name?: string },
  send: (agreed: Agreed) => Promise<T>,
): Promise<T> {
  try {
    return await send({})
  } catch (error) {
    if (!failedWith(error, 'conflict')) throw error
    const other = (await request('script/list', refOf(ref))).find((proof) => proof.name === name)
    const text = `${messageOf(error)} If you replace it, it goes to the local history.`
    if (other && !(await ask(`Replace the proof ${name}?`, text, 'Replace'))) throw error
    return send({ expected: other?.version ?? null, replace: true })
  }
}
