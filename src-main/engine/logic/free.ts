/** What a term or type mentions: free variables and formal parameters, also inside types and actuals. */
import type { Decl } from './declarations'
import type { Actual, Variable } from './terms'
import { childrenOf } from './traverse'

const NONE: readonly Variable[] = []

type Visit = (part: Actual, bound: readonly Variable[]) => void

function visitTelescope(variables: readonly Variable[], visit: Visit): void {
  for (const variable of variables) visit(variable.type, variables)
}

/** Visits each immediate part, terms and types alike, with the variables that are bound in it. */
export function forEachPart(node: Actual, visit: Visit): void {
  switch (node.kind) {
    case 'variable':
      return visit(node.type, NONE)
    case 'constant':
    case 'base-type':
      for (const actual of node.actuals) visit(actual, NONE)
      return
    case 'application':
      visit(node.fn, NONE)
      for (const arg of node.args) visit(arg, NONE)
      return
    case 'binder':
      visitTelescope(node.variables, visit)
      return visit(node.body, node.variables)
    case 'cases':
      visit(node.subject, NONE)
      for (const { constructor, variables, body } of node.branches) {
        visit(constructor, NONE)
        visitTelescope(variables, visit)
        visit(body, variables)
      }
      return node.otherwise && visit(node.otherwise, NONE)
    case 'subtype':
      visit(node.base, NONE)
      return visit(node.predicate, NONE)
    case 'function-type':
      visit(node.domain, NONE)
      return visit(node.range, [node.param])
    case 'tuple-type':
      return visitTelescope(node.parts, visit)
    case 'record-type':
      return visitTelescope(node.fields, visit)
    default:
      for (const child of childrenOf(node)) visit(child, NONE)
      if ('declared' in node && node.declared) visit(node.declared, NONE)
  }
}

function summarize(node: Actual): readonly Variable[] {
  let free = node.kind === 'variable' ? [node] : NONE
  let generic = node.kind === 'constant' ? node.decl.role === 'formal' : node.kind === 'base-type' && node.decl.isFormal
  const visit: Visit = (part, bound) => {
    const inner = part.cachedFree ?? summarize(part)
    generic ||= part.cachedGeneric
    if (inner === free && bound === NONE) return
    if (free === NONE && bound === NONE) free = inner
    else
      for (const variable of inner)
        if (!free.includes(variable) && !bound.includes(variable)) free = [...free, variable]
  }
  forEachPart(node, visit)
  node.cachedGeneric = generic
  return (node.cachedFree = free)
}

/** In the order of first occurrence. A variable brings along those that its type mentions. */
export function freeVariables(node: Actual): readonly Variable[] {
  return node.cachedFree ?? summarize(node)
}

export function isClosed(node: Actual): boolean {
  return freeVariables(node).length === 0
}

export function mentions(node: Actual, variable: Variable): boolean {
  return freeVariables(node).includes(variable)
}

/** Whether it mentions a formal parameter of some theory or declaration. */
export function isGeneric(node: Actual): boolean {
  freeVariables(node)
  return node.cachedGeneric
}

/** Adds the constants and the types' names that it mentions. `seen` saves walking shared parts twice. */
export function collectDeclarations(node: Actual, into: Set<Decl>, seen = new Set<Actual>()): Set<Decl> {
  if (seen.has(node)) return into
  seen.add(node)
  if (node.kind === 'constant' || node.kind === 'base-type') into.add(node.decl)
  if ('alias' in node && node.alias?.decl) into.add(node.alias.decl)
  forEachPart(node, (part) => collectDeclarations(part, into, seen))
  return into
}
