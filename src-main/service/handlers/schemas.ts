/** Parts that the arguments of several methods share. */
import { z } from 'zod'

export const uri = z.string().max(8192)
export const name = z.string().min(1).max(1000)
/** A whole file, script or dump. Its size is limited by the transport and by the parsers. */
export const text = z.string()
export const count = z.int().min(0)

export const none = z.object({})
export const inContext = z.object({ context: uri })
export const inFile = z.object({ uri })
export const inTheories = z.object({ uri, theory: name.optional() })
export const formulaRef = z.object({ uri, theory: name, formula: name })
export const proofId = z.object({ proof: name })

export const position = z.object({ line: count, character: count })
export const inDocument = z.object({ textDocument: inFile })
export const atPosition = inDocument.extend({ position })
