/** Theories, sequents and proofs as LaTeX documents. They are pure ASCII, and need only LaTeX's standard packages. */
import { statusText } from '../../../shared/status'
import type { TraceStep } from '../../engine/proof/replay'
import { fullName } from '../../workspace/model'
import type { BatchResult } from '../batch/run'
import { segmentsOf, type Segment } from './segments'

/** In each entry, the last word is the command, and those before it are what it stands for. */
const table = (text: string): Map<string, string> =>
  new Map(
    text.split(/,\s+/).flatMap((entry) =>
      entry
        .split(' ')
        .map((word, _, all) => [word, all.at(-1)!] as const)
        .slice(0, -1),
    ),
  )

const OPERATORS = table(`FORALL forall, EXISTS exists, LAMBDA lambda, AND & /\\ land, OR \\/ lor, NOT neg,
  IMPLIES => Rightarrow, IFF <=> Leftrightarrow, /= neq, <= leq, >= geq, -> to, |-> mapsto`)
const SYMBOLS =
  table(`∀ forall, ∃ exists, ∧ land, ∨ lor, ¬ neg, ⇒ Rightarrow, ⇔ Leftrightarrow, ≠ neq, ≤ leq, ≥ geq, → to,
  ← gets, ↦ mapsto, ∈ in, ∉ notin, ∪ cup, ∩ cap, ⊆ subseteq, ⊂ subset, ∅ emptyset, ∘ circ, × times, · cdot, ± pm, ≈ approx,
  ≅ cong, ≡ equiv, ∞ infty, ⊢ vdash, ⊨ models, ⊤ top, ⊥ bot, □ Box, ◇ Diamond, √ surd, ∑ Sigma, ∂ partial, … ldots, Γ Gamma,
  Δ Delta, Θ Theta, Λ Lambda, Π Pi, Σ Sigma, Φ Phi, Ψ Psi, Ω Omega, α alpha, β beta, γ gamma, δ delta, ε varepsilon, ζ zeta,
  η eta, θ theta, ι iota, κ kappa, λ lambda, μ mu, ν nu, ξ xi, π pi, ρ rho, σ sigma, τ tau, φ varphi, χ chi, ψ psi, ω omega,
  ℕ mathbb{N}, ℤ mathbb{Z}, ℚ mathbb{Q}, ℝ mathbb{R}`)
const ACCENTS: Readonly<Record<string, string>> = {
  ...{ '\u0300': '`', '\u0301': "'", '\u0302': '^', '\u0303': '~' },
  ...{ '\u0308': '"', '\u030c': 'v', '\u0327': 'c' },
}
const LETTERS = table(`ß \\ss{}, ø \\o{}, Ø \\O{}, æ \\ae{}, ’ ‘ \\char13{}, “ ” ", – — -, ' \\char13{}, \` \\char18{}`)

/** A character that LaTeX has no sign for is shown by its number. */
function character(text: string): string {
  if (SYMBOLS.has(text)) return `\\ensuremath{\\${SYMBOLS.get(text)}}`
  if (LETTERS.has(text)) return LETTERS.get(text)!
  if (/[!-~]/.test(text)) return `\\char${text.charCodeAt(0)}{}`
  const [letter, accent, more] = text.normalize('NFD')
  if (/[A-Za-z]/.test(letter) && ACCENTS[accent] && !more) return `\\${ACCENTS[accent]}{${letter}}`
  return `[U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`
}

/** For the typewriter font, in which each ASCII character has its own place. TeX reads only so much in one line. */
const escaped = (text: string): string =>
  Array.from(
    text,
    (one, i) =>
      (one === ' ' ? '\\ ' : /[\w.,:;()[\]+*/=<>!?@|-]/.test(one) && one !== '_' ? one : character(one)) +
      (i % 200 === 199 ? '%\n' : ''),
  ).join('')

function piece({ text, style }: Segment): string {
  const operator = style === 'comment' || style === 'string' ? undefined : OPERATORS.get(text.toUpperCase())
  if (operator) return `\\ensuremath{\\${operator}}`
  return text && (style === 'keyword' || style === 'comment' ? `\\pvs${style}{${escaped(text)}}` : escaped(text))
}

const withoutTabs = (line: string): string =>
  line.split('\t').reduce((text, next) => text.padEnd(text.length + 8 - (text.length % 8)) + next)

/** A line that is too long goes on under its own start. */
function listing(text: string): string {
  const lines: string[][] = [[]]
  for (const segment of segmentsOf(text.split('\n').map(withoutTabs).join('\n'))) {
    segment.text.split('\n').forEach((part, i) => {
      if (i) lines.push([])
      lines.at(-1)!.push(piece({ ...segment, text: part }))
    })
  }
  const set = lines.map((parts) => {
    const line = parts.map((part, i) => (i % 40 === 39 ? `${part}%\n` : part)).join('')
    const indent = /^(?:\\ )*/.exec(line)![0].length
    return `\\pvsline{${Math.min(indent / 2, 60)}}{${line.slice(indent)}}`
  })
  return set.join('\n')
}

const heading = (level: string, text: string): string => `\\${level}*{\\texttt{${escaped(text)}}}`

function documentOf(parts: readonly string[]): string {
  return String.raw`% Exported by Entail. To use a part elsewhere, copy the definitions of the \pvs commands with it.
\documentclass[a4paper]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amssymb}
\newcommand{\pvskeyword}[1]{{\sffamily\bfseries #1}}
\newcommand{\pvscomment}[1]{{\slshape #1}}
\newcommand{\pvsline}[2]{{\small\ttfamily\frenchspacing\raggedright\leftskip=\dimexpr#1\fontdimen2\font+2em\relax\noindent\hskip-2em\strut#2\par}}
\newcommand{\pvsturnstile}{\nopagebreak\noindent\hskip1em\rule[-.6ex]{.5pt}{2.2ex}\rule[.45ex]{4em}{.5pt}\par\nopagebreak}
\setlength{\parindent}{0pt}
\begin{document}
${parts.join('\n\n')}
\end{document}
`
}

export type Sequent = Pick<TraceStep, 'goal' | 'antecedents' | 'consequents'>

function sequentOf({ antecedents, consequents }: Sequent): string {
  const side = (formulas: readonly string[], sign: number): string[] =>
    formulas.map((text, i) => listing(`[${sign * (i + 1)}]`.padEnd(6) + text.replaceAll('\n', '\n      ')))
  return [...side(antecedents, -1), '\\pvsturnstile', ...side(consequents, 1)].join('\n')
}

export const theoriesLatex = (units: readonly { name: string; text: string }[]): string =>
  documentOf(units.flatMap(({ name, text }) => [heading('section', name), listing(text)]))

export const sequentLatex = (sequent: Sequent): string =>
  documentOf([heading('subsection', sequent.goal), sequentOf(sequent)])

export function proofLatex(result: BatchResult, steps: readonly TraceStep[]): string {
  const parts = steps.flatMap((step, i) => {
    const { goal, command, subgoals } = step
    const effect = subgoals === 0 ? 'completes this goal.' : subgoals === 1 ? 'leaves:' : `leaves ${subgoals} subgoals.`
    const deed =
      command === null ? 'This goal is open.' : `{\\small\\ttfamily ${escaped(command.replace(/\s+/g, ' '))}} ${effect}`
    const title = i && goal !== steps[i - 1].goal ? [heading('subsubsection', goal)] : []
    return [...title, sequentOf(step), `\\medskip{\\raggedright ${deed}\\par}\\medskip`]
  })
  return documentOf([
    heading('section', fullName(result)),
    `Its status is \\emph{${statusText(result.status)}}.\\medskip`,
    ...parts,
  ])
}
