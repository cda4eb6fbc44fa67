/** Z3's opinion of formulas over the signature of `formulas.ts`. */
import { init, killThreads } from 'z3-solver'
import { operatorOf } from '../../../src-main/engine/logic/build'
import { applyReduced, substitute } from '../../../src-main/engine/logic/substitution'
import { branchValues } from '../../../src-main/engine/logic/typing'

const DECLARATIONS = `
  (declare-datatypes ((Pair 0) (Rec 0) (Colour 0) (Ints 0)) (
    ((pair (item0 Int) (item1 Bool))) ((rec (whole Int) (part Real)))
    ((red) (green) (blue)) ((null) (cons (car Int) (cdr Ints)))))
  (declare-const x Real) (declare-const y Real) (declare-const z Real)
  (declare-const i Int) (declare-const j Int) (declare-const n Int) (assert (>= n 0))
  (declare-const p Bool) (declare-const q Bool) (declare-fun f (Real) Real)
  (declare-const a (Array Int Int)) (declare-const b (Array Int Int))
  (declare-const r Rec) (declare-const s Rec) (declare-const t Pair)
  (declare-const c Colour) (declare-const d Colour) (declare-const l Ints) (declare-const m Ints)`

const OPERATORS = { NOT: 'not', AND: 'and', OR: 'or', IMPLIES: '=>', IFF: '=', '/=': 'distinct', negate: '-' }
const INTEGER_NAMES = new Set(['i', 'j', 'n', 'whole', 'item0', 'car', 'select', 'to_int'])
const REAL_NAMES = new Set(['x', 'y', 'z', 'part', 'f', '/'])

/** An SMT-LIB expression, with its sort if it is a number. */
function call(name, ...args) {
  const sort = INTEGER_NAMES.has(name) ? 'Int' : REAL_NAMES.has(name) ? 'Real' : undefined
  return { text: args.length ? `(${name} ${args.map(({ text }) => text).join(' ')})` : name, sort }
}

const real = (value) => (value.sort === 'Int' ? { text: `(to_real ${value.text})`, sort: 'Real' } : value)
const int = (value) => (value.sort === 'Real' ? call('to_int', value) : value)
const alike = (values) => (values.some(({ sort }) => sort === 'Real') ? values.map(real) : values)
const whole = (value) => ({ text: value < 0 ? `(- ${-value})` : `${value}`, sort: 'Int' })

function conditional(test, then, otherwise) {
  const branches = alike([then, otherwise])
  return { ...call('ite', test, ...branches), sort: branches[0].sort }
}

function builtin(operator, args) {
  if (operator === 'integer_pred') return call('is_int', real(args[0]))
  if (operator.endsWith('_pred')) return call('true')
  if (operator === '/') return call('/', ...args.map(real))
  const operands = alike(args)
  const sort = ['+', '-', '*', 'negate'].includes(operator) ? operands[0].sort : undefined
  return { ...call(OPERATORS[operator] ?? operator, ...operands), sort }
}

function application(term) {
  if (term.fn.kind === 'binder') return translate(applyReduced(term.fn, term.args))
  const args = term.args.map(translate)
  const { decl } = term.fn
  if (operatorOf(term)) return builtin(operatorOf(term), args)
  if (decl?.recognizes) return call(`(_ is ${decl.recognizes.decl.name})`, ...args)
  if (decl?.name === 'floor') return call('to_int', real(args[0]))
  if (decl?.name === 'f') return call('f', real(args[0]))
  if (decl?.name === 'cons') return call('cons', int(args[0]), args[1])
  return decl?.accesses ? call(decl.name, ...args) : call('select', translate(term.fn), int(args[0]))
}

function assign(target, { path: [step], value }) {
  const part = translate(value)
  if (step.kind === 'args') return call('store', target, int(translate(step.args[0])), int(part))
  if (step.kind === 'field') return call('rec', int(part), call('part', target))
  return call('pair', int(part), call('item1', target))
}

function translate(term) {
  switch (term.kind) {
    case 'constant':
      return call(term.decl.name.toLowerCase())
    case 'numeral': {
      const [top, bottom] = [whole(term.value.numerator), whole(term.value.denominator)]
      return term.value.isInteger ? top : call('/', real(top), real(bottom))
    }
    case 'application':
      return application(term)
    case 'if':
      return conditional(...[term.test, term.then, term.otherwise].map(translate))
    case 'cases': {
      const values = term.branches.map((branch) =>
        translate(substitute(branch.body, branch.variables, branchValues(branch, term.subject))),
      )
      return conditional(call('(_ is null)', translate(term.subject)), ...values)
    }
    case 'tuple':
      return call('pair', int(translate(term.items[0])), translate(term.items[1]))
    case 'record':
      return call('rec', int(translate(term.get('whole'))), real(translate(term.get('part'))))
    case 'projection':
      return call(`item${term.index}`, translate(term.target))
    case 'field':
      return call(term.label, translate(term.target))
    case 'update':
      return term.assignments.reduce(assign, translate(term.target))
    default:
      throw new Error(`The oracle cannot read a ${term.kind}.`)
  }
}

export async function startOracle() {
  const { Context, em } = await init()
  const solver = new (Context('soundness').Solver)()
  return {
    /** `sat`, `unsat`, or `unknown` where Z3 gives up. */
    check(formulas) {
      solver.reset()
      solver.set('timeout', 2000)
      solver.fromString(DECLARATIONS + formulas.map((formula) => `(assert ${translate(formula).text})`).join('\n'))
      return solver.check()
    },
    stop: () => killThreads(em),
  }
}
