/** Prints terms, types and declarations as PVS does. What is printed parses back to the same thing. */
import type { Term } from '../terms'
import type { Type } from '../types'
import type { TermSpan } from './layout'
import { print, type PrintOptions } from './printer'

export { printDeclaration } from './declarations'
export type { TermSpan } from './layout'
export type { PrintOptions } from './printer'
export { printTcc, printTheory, type TheoryOptions } from './theories'

export function printTerm(term: Term, options?: PrintOptions): string {
  return print((printer) => printer.term(term), options)
}

export function printType(type: Type, options?: PrintOptions): string {
  return print((printer) => printer.type(type), options)
}

/** The text of `printTerm`, with the place of each subterm in it: from left to right, and outer ones first. */
export function printTermWithSpans(term: Term, options?: PrintOptions): { text: string; spans: TermSpan[] } {
  const spans: TermSpan[] = []
  const text = print((printer) => printer.term(term), options, spans)
  return { text, spans: spans.reverse().sort((a, b) => a.start - b.start || b.end - a.end) }
}
