import type { CompletionSource } from '@codemirror/autocomplete'
import { EditorState, type Extension } from '@codemirror/state'

/** The symbol for each name that may follow a backslash. */
const SYMBOLS = new Map(
  `forall ∀ exists ∃ lambda λ and ∧ wedge ∧ or ∨ vee ∨ not ¬ neg ¬ implies ⇒ Rightarrow ⇒ iff ⇔ Leftrightarrow ⇔
   to → rightarrow → ne ≠ neq ≠ le ≤ leq ≤ ge ≥ geq ≥ in ∈ notin ∉ cup ∪ cap ∩ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇
   emptyset ∅ circ ∘ times × div ÷ pm ± cdot · oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ approx ≈ equiv ≡ sim ∼ cong ≅
   prec ≺ succ ≻ sqcup ⊔ sqcap ⊓ sqsubseteq ⊑ vdash ⊢ models ⊨ top ⊤ bot ⊥ box □ diamond ◇ sqrt √ infty ∞
   langle 〈 rangle 〉 lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ nat ℕ int ℤ rat ℚ real ℝ
   alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ mu μ nu ν xi ξ pi π rho ρ sigma σ
   tau τ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω`
    .match(/\S+ \S+/g)!
    .map((pair) => pair.split(' ') as [string, string]),
)

/** The backslash of `/\` belongs to the conjunction. */
const ABBREVIATION = /(?<!\/)\\([A-Za-z]*)$/

function abbreviationBefore(state: EditorState, position: number): { from: number; name: string } | undefined {
  const match = ABBREVIATION.exec(state.sliceDoc(Math.max(0, position - 20), position))
  return match ? { from: position - match[0].length, name: match[1] } : undefined
}

/** Whether the cursor stands in a `\name`, where other completions would be in the way. */
export const inAbbreviation = (state: EditorState, position: number): boolean => !!abbreviationBefore(state, position)

const completeSymbol: CompletionSource = ({ state, pos }) => {
  const abbreviation = abbreviationBefore(state, pos)
  if (!abbreviation) return null
  const options = [...SYMBOLS].map(([name, symbol]) => ({ label: `\\${name}`, detail: symbol, apply: symbol }))
  return { from: abbreviation.from, options, validFor: /^\\[A-Za-z]*$/ }
}

/** It looks at what was inserted and not at keys, since brackets and line breaks each come by a way of their own. */
const replaceOnDelimiter = EditorState.transactionFilter.of((change) => {
  const { head, empty } = change.startState.selection.main
  if (!empty || !change.isUserEvent('input') || change.isUserEvent('input.paste')) return change
  const abbreviation = abbreviationBefore(change.startState, head)
  const symbol = abbreviation && SYMBOLS.get(abbreviation.name)
  if (!symbol || change.newSelection.main.head <= head) return change
  const { from, name } = abbreviation
  const isEnded = new RegExp(`^\\\\${name}[^A-Za-z]$`).test(change.newDoc.sliceString(from, head + 1))
  return isEnded ? [change, { changes: { from, to: head, insert: symbol }, sequential: true }] : change
})

/** Turns `\forall` into `∀` at the next character that is no letter, and completes such names. */
export const unicodeInput: Extension = [
  replaceOnDelimiter,
  EditorState.languageData.of(() => [{ autocomplete: completeSymbol }]),
]
