/** The pages of an exported site. They need no script and no server. */
import { basename } from 'node:path'
import { isProved, STATUSES, statusText } from '../../../shared/status'
import { fileUnder, remember } from '../../engine/logic/tables'
import type { TraceStep } from '../../engine/proof/replay'
import { fullName, isTccKind, type Status } from '../../workspace/model'
import type { BatchResult } from '../batch/run'
import { graphOf } from './graph'
import { highlighted, markup, styled, type Markup } from './markup'
import { treeOf, type Branch } from './proof-tree'
import { segmentsOf } from './segments'
import type { PublishedUnit } from './sources-task'

/** Each file of a site has this near its start, so that a later export knows what it may replace. */
export const SIGNATURE = 'Exported by Entail'

const badge = (status: Status): Markup => markup`<span class="badge ${status}">${statusText(status)}</span>`
const worstOf = (results: readonly BatchResult[]): Status =>
  STATUSES.findLast((status) => results.some((result) => result.status === status)) ?? 'proved-complete'

function sequent(step: TraceStep, parent: TraceStep | undefined): Markup {
  const side = (formulas: readonly string[], old: readonly string[] | undefined, sign: number): Markup[] =>
    formulas.map((text, i) => {
      const mark = old?.includes(text) ? `[${sign * (i + 1)}]` : `{${sign * (i + 1)}}`
      return markup`<span class="mark">${mark}</span><span>${highlighted(text)}</span>`
    })
  return markup`<div class="sequent">${side(step.antecedents, parent?.antecedents, -1)}<hr>${side(step.consequents, parent?.consequents, 1)}</div>`
}

function branchOf({ steps, branches }: Branch): Markup {
  const row = steps.map(({ step, parent }) => {
    const isOpen = step.command === null
    return markup`<details${isOpen && ' open'}><summary class="${isOpen && 'unfinished'}">${step.command ?? 'This goal is open.'}</summary>${sequent(step, parent)}</details>\n`
  })
  const below = branches.map(
    (branch) => markup`<li><span class="goal">${branch.steps[0].step.goal}</span>${branchOf(branch)}</li>`,
  )
  return markup`${row}${below.length > 0 && markup`<ul>${below}</ul>`}`
}

export class Site {
  private readonly names = new Map<string, string>()
  private readonly taken = new Set(['index'])
  private readonly byUnit = new Map<string, BatchResult[]>()

  constructor(
    private readonly title: string,
    private readonly units: readonly PublishedUnit[],
    private readonly results: readonly BatchResult[],
  ) {
    const unitOf = new Map(units.flatMap(({ name, theories }) => theories.map((theory) => [theory, name])))
    for (const result of results) fileUnder(this.byUnit, unitOf.get(result.theory)!, result)
  }

  /** The name and the text of each page. */
  *pages(): Generator<[string, string]> {
    yield ['index.html', this.page(undefined, [], this.index())]
    for (const unit of this.units) {
      const results = this.byUnit.get(unit.name) ?? []
      yield [this.fileOf(unit.name), this.page(unit.name, [], this.theory(unit, results))]
      for (const result of results.filter(({ steps }) => steps))
        yield [this.fileOf(fullName(result)), this.page(result.formula, [unit.name], this.proof(result))]
    }
  }

  /** A name that every system takes, and tells apart from the others whatever their letter case. */
  private fileOf(name: string): string {
    return remember(this.names, name, () => {
      const stem = name
        .replace(/[^\w.]/g, '-')
        .replace(/^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i, '_')
        .slice(0, 120)
      let free = stem
      for (let number = 2; this.taken.has(free.toLowerCase()); number++) free = `${stem}-${number}`
      this.taken.add(free.toLowerCase())
      return `${free}.html`
    })
  }

  private link(name: string, text: string | Markup = name): Markup {
    return markup`<a href="${this.fileOf(name)}">${text}</a>`
  }

  private page(heading: string | undefined, above: readonly string[], body: Markup): string {
    const trail = [
      markup`<a href="index.html">${this.title}</a>`,
      ...above.map((name) => markup` / ${this.link(name)}`),
    ]
    return markup`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="generator" content="${SIGNATURE}">
<meta http-equiv="Content-Security-Policy" content="script-src 'none'"><meta name="viewport" content="width=device-width">
<title>${heading ?? this.title}</title><link rel="stylesheet" href="site.css">
${heading !== undefined && markup`<nav>${trail}</nav>`}<main><h1>${heading ?? this.title}</h1>
${body}</main></html>\n`.html
  }

  private index(): Markup {
    const count = (results: readonly BatchResult[]): string =>
      `${results.filter(({ status }) => isProved(status)).length} of ${results.length} proved`
    const rows = this.units.map(({ name, file }) => {
      const own = this.byUnit.get(name) ?? []
      return markup`<tr><td>${this.link(name)}<td>${basename(file)}<td>${own.length > 0 && count(own)}<td>${own.length > 0 && badge(worstOf(own))}\n`
    })
    const nodes = this.units.map(({ name, imports }) => {
      return { id: name, imports, href: this.fileOf(name), status: worstOf(this.byUnit.get(name) ?? []) }
    })
    return markup`<p>Formulas and TCCs: ${count(this.results)}.</p><table><tr><th>Theory<th>File<th>Formulas<th>Status\n${rows}</table>
<h2>Imports</h2><p>Each theory stands above those that it imports.</p><div class="graph">${graphOf(nodes)}</div>`
  }

  private status(result: BatchResult): Markup {
    return result.steps ? this.link(fullName(result), badge(result.status)) : badge(result.status)
  }

  private theory(unit: PublishedUnit, results: readonly BatchResult[]): Markup {
    const byLine = new Map<number, BatchResult[]>()
    for (const result of results) if (!isTccKind(result.kind)) fileUnder(byLine, result.line, result)
    let { line } = unit
    const source = segmentsOf(unit.text).map((segment) => {
      const offset = unit.start + segment.start
      const target = segment.style ? undefined : unit.links.get(offset)
      if (segment.text.includes('\n')) {
        const [first, ...rest] = segment.text.split('\n')
        const badges = byLine.get(line)?.map((result) => markup` ${this.status(result)}`)
        line += rest.length
        return markup`${styled({ ...segment, text: first })}${badges}${styled({ ...segment, text: `\n${rest.join('\n')}` })}`
      }
      if (!target) return styled(segment)
      if (target.isOutside) return markup`<span title="From ${target.unit}">${segment.text}</span>`
      if (target.unit === unit.name && target.offset === offset)
        return markup`<dfn id="d${offset}">${segment.text}</dfn>`
      return markup`<a href="${this.fileOf(target.unit)}${target.offset !== undefined && `#d${target.offset}`}">${segment.text}</a>`
    })
    const rows = results.map(
      (result) =>
        markup`<tr><td>${result.formula}<td>${this.status(result)}<td><code>${highlighted(result.statement)}</code>\n`,
    )
    const table = markup`<h2>Formulas and TCCs</h2><table><tr><th>Name<th>Status<th>Statement\n${rows}</table>`
    return markup`<pre>${source}</pre>${rows.length > 0 && table}`
  }

  private proof({ status, statement, error, steps }: BatchResult): Markup {
    return markup`<p>${badge(status)} ${error}</p><pre>${highlighted(statement)}</pre>
<h2>Proof</h2><p>Click a command to see the sequent that it works on.</p><div class="proof">${branchOf(treeOf(steps!))}</div>`
  }
}
