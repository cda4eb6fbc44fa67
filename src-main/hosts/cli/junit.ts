/** Results in the XML that CI servers read: a suite for each file, with a test for its typecheck and for each formula. */
import { isProved, statusText } from '../../../shared/status'
import { fileUnder } from '../../engine/logic/tables'
import type { BatchResult, BatchSummary } from '../../service/batch/run'
import { pathFrom } from '../../workspace/files/paths'
import { printable } from './output'

function escape(text: string): string {
  const valid = printable(text).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
  return valid.replace(/[<>&"\n]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function element(name: string, attributes: Record<string, string | number>, children: readonly string[] = []): string {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escape(String(value))}"`)].join(
    ' ',
  )
  return children.length ? `<${start}>\n${children.join('\n')}\n</${name}>` : `<${start}/>`
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3)

export function junitReport(folder: string, { files, results }: BatchSummary): string {
  const byFile = new Map<string, BatchResult[]>()
  for (const result of results) fileUnder(byFile, result.file, result)
  const suites = files.map(({ file, errors }) => {
    const [name, own] = [pathFrom(folder, file), byFile.get(file) ?? []]
    const message = errors.map(({ line, column, message }) => `${name}:${line}:${column}: ${message}`).join('\n')
    const failure = message ? [element('failure', { type: 'typecheck', message })] : []
    const cases = own.map(({ theory, formula, status, error, line, ms = 0 }) => {
      const outcome = isProved(status)
        ? `<system-out>${statusText(status)}</system-out>`
        : element('failure', { type: status, message: error ?? status })
      return element('testcase', { classname: theory, name: formula, file: name, line, time: seconds(ms) }, [outcome])
    })
    const failures = failure.length + own.filter(({ status }) => !isProved(status)).length
    const typecheck = element('testcase', { classname: name, name: 'typecheck', file: name }, failure)
    const ms = own.reduce((sum, { ms = 0 }) => sum + ms, 0)
    return { name, tests: own.length + 1, failures, ms, cases: [typecheck, ...cases] }
  })
  // The schemas that CI servers check against require `errors`. Whatever goes wrong here is a failure.
  const totals = (parts: typeof suites): Record<string, string | number> => {
    const sum = (key: 'tests' | 'failures' | 'ms'): number => parts.reduce((sum, part) => sum + part[key], 0)
    return { tests: sum('tests'), failures: sum('failures'), errors: 0, time: seconds(sum('ms')) }
  }
  const elements = suites.map((suite) =>
    element('testsuite', { name: suite.name, ...totals([suite]), skipped: 0 }, suite.cases),
  )
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', { name: 'entail', ...totals(suites) }, elements)}\n`
}
