/** The Lisp functions of PVS's Extrategies package, on which the strategies of libraries are built. */
import { EXPRESSION_FUNCTIONS } from './expressions'
import { HELPER_FUNCTIONS } from './helpers'
import { RANGE_FUNCTIONS, XTERVAL_FUNCTIONS } from './ranges'
import { SEQUENT_FUNCTIONS } from './sequents'

export const EXTRATEGIES_FUNCTIONS = [
  HELPER_FUNCTIONS,
  EXPRESSION_FUNCTIONS,
  SEQUENT_FUNCTIONS,
  RANGE_FUNCTIONS,
  XTERVAL_FUNCTIONS,
].flat()
